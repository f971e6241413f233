import { join } from 'node:path';
import { buildSchema, findBreakingChanges } from 'graphql';
import { expect, test } from 'vitest';
import { schemaSdl } from '../../server/index.ts';
import { ADMIN, startSite } from '../support/site.ts';
import { CORPUS } from './corpus.ts';

test.each(['volto-demo', 'volto-empty', 'multilingual-import', 'base-import'])(
  "%s gets Volto's forms, and keeps the GraphQL names of the classic model",
  async (name) => {
    const folder = join(CORPUS, 'sites', name);
    const site = await startSite(folder);
    const { properties } = await site.rest('/@types/Document', ADMIN);
    expect(properties).toHaveProperty('blocks');
    expect(properties).not.toHaveProperty('text');

    // An import into a store that exists leaves its types classic.
    const existing = await startSite();
    await existing.close();
    const classic = await startSite(folder, { data: existing.data });
    const [before, after] = [
      await schemaSdl({ data: classic.data }),
      await schemaSdl({ data: site.data }),
    ];
    expect(findBreakingChanges(buildSchema(before), buildSchema(after))).toEqual([]);
  },
);
