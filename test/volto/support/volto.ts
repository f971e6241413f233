// The harness of the journeys. Volto is examples/volto as `setup.ts` builds it, in
// `.cache/volto-<fingerprint>`, or the ready build in the folder that DEXGATE_TEST_VOLTO names.
import { mkdirSync } from 'node:fs';
import type { BrowserContext, Page } from 'playwright-core';
import { afterEach, expect } from 'vitest';
import { launchBrowser } from '../../e2e/support/browser.ts';
import { freePort } from '../../e2e/support/plone.ts';
import { addUser, clientOf } from '../../support/site.ts';
import { type SiteOptions, startBackend } from './backends.ts';
import { startFrontend } from './frontend.ts';

export { onPlone } from './backends.ts';

/** The Editor is a Contributor too, since an Editor alone can add nothing. */
const ROLES = {
  editor: ['Member', 'Contributor', 'Editor'],
  reviewer: ['Member', 'Reviewer'],
  manager: ['Member', 'Manager'],
};
export const PASSWORD = 'long enough';
const SCREENSHOTS = '.cache/volto-failures';
/** A page may embed a video or a map, but the browser must not fetch it. */
const LOOPBACK_ONLY = [
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Loads a path, and waits until React has taken over the server's HTML: an earlier click is lost. */
export async function visit(page: Page, path: string) {
  const response = await page.goto(path);
  await page.waitForFunction(() =>
    Object.keys(document.querySelector('#main > *') ?? {}).some((key) => key.startsWith('__react')),
  );
  return response;
}

/** Starts a site and Volto for one test file. Call it once, at the top. */
export async function startVolto(options: SiteOptions = {}) {
  const url = `http://127.0.0.1:${await freePort()}`;
  const backend = await startBackend(url, options);
  const [browser] = await Promise.all([
    launchBrowser(LOOPBACK_ONLY),
    startFrontend(url, backend.url, options),
  ]);
  const client = clientOf(backend.url);
  /** Straight to the backend, by default as admin. `addItem` and `addUser` take it as their site. */
  const api = {
    ...client,
    admin: backend.admin,
    send: (method, path, body?, headers = backend.admin) =>
      client.send(method, path, body, headers),
  };
  for (const [name, roles] of Object.entries(ROLES)) await addUser(api, name, roles);

  const contexts: BrowserContext[] = [];
  const faults: string[] = [];
  const allowed: RegExp[] = [];

  afterEach(async ({ task }) => {
    const unexpected = faults.filter((fault) => !allowed.some((one) => one.test(fault)));
    allowed.length = 0;
    const failed = task.result?.state === 'fail' || unexpected.length > 0;
    for (const [index, context] of contexts.splice(0).entries()) {
      if (failed) {
        mkdirSync(SCREENSHOTS, { recursive: true });
        const path = `${SCREENSHOTS}/${task.name.replace(/\W+/g, '-').slice(0, 60)}-${index}.png`;
        await context.pages()[0]?.screenshot({ path });
      }
      await context.close();
    }
    faults.length = 0;
    expect(unexpected).toEqual([]);
  });

  /** A page in a browser of its own, until the test ends. `who` may be any user with `PASSWORD`. */
  async function open(who: 'visitor' | keyof typeof ROLES | (string & {}), path = '/') {
    const context = await browser.newContext({
      baseURL: url,
      viewport: { width: 1400, height: 1000 },
      locale: 'en',
      timezoneId: 'UTC',
    });
    contexts.push(context);
    context.setDefaultTimeout(Number(process.env.DEXGATE_TEST_PATIENCE ?? 60) * 1000);
    context.on('weberror', (error) => faults.push(`page error: ${error.error().message}`));
    context.on('response', (response) => {
      if (response.status() < 400) return;
      const address = response.url().replace(url, '').replace('/++api++', '');
      faults.push(`${response.status()} ${response.request().method()} ${address}`);
    });
    if (who !== 'visitor') {
      const login = await api.send('POST', '/@login', { login: who, password: PASSWORD }, {});
      expect(login.status, `logging in as ${who}`).toBe(200);
      await context.addCookies([{ name: 'auth_token', value: login.body.token, url }]);
    }
    const page = await context.newPage();
    await visit(page, path);
    return page;
  }

  /**
   * Declares faults of this test that Plone gives too; any other fails it. They read
   * `404 GET /gone?expand=types`, without `/++api++`, or `page error: <message>`.
   */
  const asOnPlone = (...patterns: RegExp[]) => void allowed.push(...patterns);

  return { url, api, open, asOnPlone };
}
