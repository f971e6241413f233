import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectSamePages } from '../source-plugin/support/same-pages.ts';
import { startSite } from '../support/site.ts';
import { CORPUS } from './corpus.ts';

test("every entry of Volto's demo has the body that the server gives", async () => {
  const { data } = await expectSamePages(await startSite(join(CORPUS, 'sites/volto-demo')));
  expect(data('/block/listing-block/').html).toContain('dx-results');
});
