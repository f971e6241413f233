import { chromium } from 'playwright-core';
import { cleanUps } from '../../support/files.ts';

export async function launchBrowser(args: string[] = []) {
  const browser = await chromium.launch({
    args,
    executablePath: process.env.DEXGATE_TEST_CHROMIUM ?? '/usr/bin/chromium',
  });
  cleanUps.push(() => browser.close());
  return browser;
}
