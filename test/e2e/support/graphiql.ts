import { launchBrowser } from './browser.ts';

/** Opens a site's GraphiQL in Chromium, cut off from every other address. */
export async function openGraphiql(url, search = '') {
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  await page.route(
    (target) => target.protocol.startsWith('http') && target.origin !== url,
    (route) => {
      problems.push(`request to ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.goto(`${url}/graphql${search}`);
  await page.locator('.graphiql-query-editor').getByText('{').first().waitFor();
  return {
    page,
    problems,
    run: () => page.locator('.graphiql-execute-button').click(),
    // The editor draws spaces as no-break spaces.
    result: async () =>
      (await page.locator('.graphiql-response').innerText()).replaceAll('\u00a0', ' '),
  };
}
