import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineType } from '../../../server/index.ts';
import { exportOf } from '../../support/files.ts';
import { startSite } from '../../support/site.ts';

const note = defineType({
  portalType: 'note',
  behaviors: ['plone.dublincore'],
  fields: { secret: { kind: 'text', searchable: true, readPermission: 'cmf.ModifyPortalContent' } },
});

// Near each other in spelling and in stem, so that hidden words would sway corrections and forms.
const word = fc.constantFrom(
  ...'table tables cable fable tablet publiée publiee publiés haus häuser maus 東京 京都 a-b b'.split(
    ' ',
  ),
);
const words = fc.array(word, { minLength: 1, maxLength: 4 }).map((all) => all.join(' '));
const item = fc.record({
  title: words,
  description: words,
  secret: words,
  language: fc.constantFrom('en', 'fr', 'de', null),
});
const hiding = fc.constantFrom({ review_state: 'private' }, { expires: '2001-01-01T00:00:00Z' });
const typed = fc.oneof(
  word,
  fc.constantFrom('tabel', 'gable', 'tabl', 'raus', '-cable', '"haus b"'),
);

const QUERY = `query ($text: String!) {
  _suggest(text: $text) { path }
  _find(text: $text) {
    totalCount didYouMean isPartial facets { language { value count } }
    hits { score snippet title content { path } }
  }
}`;

test('a visitor gets the same answers whatever hidden items and protected fields say', async () => {
  const outcomes = new Set();
  const property = fc.asyncProperty(
    fc.array(item, { minLength: 2, maxLength: 4 }),
    fc.array(fc.tuple(item, hiding), { minLength: 10, maxLength: 10 }),
    fc.constantFrom(1, 26),
    fc.array(fc.array(typed, { minLength: 1, maxLength: 4 }), { minLength: 30, maxLength: 30 }),
    async (shown, hidden, copies, searches) => {
      const siteOf = (items) =>
        startSite(
          exportOf(
            Object.fromEntries(items.map((one, at) => [`/n${at}`, { '@type': 'note', ...one }])),
          ),
          { types: [note] },
        );
      const bare = await siteOf(shown.map((one) => ({ ...one, secret: null })));
      const others = hidden.flatMap(([one, how]) => Array(copies).fill({ ...one, ...how }));
      const full = await siteOf([...shown, ...others]);
      for (const text of searches.map((all) => all.join(' '))) {
        const answer = await bare.query(QUERY, { text });
        expect(await full.query(QUERY, { text }), text).toEqual(answer);
        outcomes.add(`${answer._find.totalCount > 0} ${answer._find.didYouMean !== null}`);
      }
      await Promise.all([bare.close(), full.close()]);
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 6, endOnFailure: true });
  expect([...outcomes]).toEqual(expect.arrayContaining(['true true', 'true false', 'false false']));
});
