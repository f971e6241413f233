// Volto's plain forms: those of Site Setup, of accounts and for contact.
import type { Page } from 'playwright-core';
import { vi } from 'vitest';

export async function fill(page: Page, values: Record<string, string>) {
  for (const [name, value] of Object.entries(values))
    await page.locator(`#field-${name}`).fill(value);
}

/** Picks a choice by its title, or adds the text to a list that takes any. */
export async function choose(page: Page, name: string, title: string) {
  const option = page.locator('.react-select__option', { hasText: title }).first();
  // Volto replaces the widget when its choices arrive, and what was typed is lost.
  await vi.waitFor(
    async () => {
      await page.locator(`#field-${name} input`).first().fill(title, { force: true });
      await option.click({ timeout: 3000 });
    },
    { timeout: 60_000 },
  );
}

export const submit = (page: Page) => page.locator('main form button[type=submit]').click();

export const toast = (page: Page, text: string) =>
  page.locator('.Toastify').getByText(text).first().waitFor();

export async function saveSettings(page: Page) {
  await page.locator('#toolbar-save').click();
  await toast(page, 'Changes saved');
}
