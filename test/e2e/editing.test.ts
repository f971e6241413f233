import { expect, test } from 'vitest';
import { startDemo } from '../support/site.ts';
import { openGraphiql } from './support/graphiql.ts';

const site = await startDemo();
const withQuery = (query) => `?query=${encodeURIComponent(query)}`;

test('a field that is added over REST appears in GraphiQL', async () => {
  const { page, run, result } = await openGraphiql(
    site.url,
    withQuery('{ document(path: "/venue") { floorCount } }'),
  );
  await run();
  await expect.poll(result).toContain('Cannot query field');

  await site.send('POST', '/@types/Document', {
    factory: 'Integer',
    title: 'Floor count',
  });
  await site.send('PATCH', '/venue', { floor_count: 3 });
  await page.getByRole('button', { name: /Re-fetch GraphQL schema/ }).click();
  await run();
  await expect.poll(result).toContain('"floorCount": 3');

  await page.getByRole('button', { name: /Documentation Explorer/ }).click();
  await page
    .locator('.graphiql-doc-explorer')
    .getByRole('link', { name: 'Document', exact: true })
    .click();
  await page.getByText('Floor count', { exact: true }).waitFor();
});

test('a subscription in GraphiQL shows a publish', async () => {
  const { page, run, result, problems } = await openGraphiql(
    site.url,
    withQuery('subscription { changes { transition content { title } } }'),
  );
  const connected = page.waitForResponse((response) =>
    response.headers()['content-type']?.includes('event-stream'),
  );
  await run();
  await connected;
  await site.send('POST', '/planning/@workflow/publish', {});
  await expect.poll(result).toMatch(/"transition": "publish".*"title": "Planning notes"/s);
  expect(problems).toEqual([]);
});
