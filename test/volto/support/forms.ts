// Volto's plain forms: those of Site Setup, of accounts and for contact.
import type { Page } from 'playwright-core';

export async function fill(page: Page, values: Record<string, string>) {
  for (const [name, value] of Object.entries(values))
    await page.locator(`#field-${name}`).fill(value);
}

/** Picks a choice by its title, or adds the text to a list that takes any. */
export async function choose(page: Page, name: string, title: string) {
  await page.locator(`#field-${name} input`).first().focus();
  await page.keyboard.type(title);
  await page.locator('.react-select__option', { hasText: title }).first().click();
}

export const submit = (page: Page) => page.locator('main form button[type=submit]').click();

export const toast = (page: Page, text: string) =>
  page.locator('.Toastify').getByText(text).first().waitFor();

export async function saveSettings(page: Page) {
  await page.locator('#toolbar-save').click();
  await toast(page, 'Changes saved');
}
