// No number is rounded and no text is rewritten without a warning.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isExact } from '../../../schema/numbers.ts';
import { defineBehavior, defineType, exportSite } from '../../../server/index.ts';
import { exportOf, folderOf, tempFolder, uid } from '../../support/files.ts';
import { ADMIN, addItem, startSite } from '../../support/site.ts';

const seed = Number(process.env.DEXGATE_TEST_SEED ?? 1);

async function exported(site, path) {
  const folder = tempFolder();
  await exportSite(folder, { data: site.data });
  return JSON.parse(readFileSync(join(folder, 'content', uid(path), 'data.json')));
}

test('a numeral is exact if, and only if, it survives being a number', () => {
  const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(doubles, (n) => isExact(n.toExponential()) && isExact(n.toExponential(16))),
    { seed },
  );
  fc.assert(
    fc.property(fc.bigInt(-(2n ** 55n), 2n ** 55n), (n) =>
      isExact(String(n)) ? BigInt(Number(n)) === n : n * n >= 2n ** 106n,
    ),
    { seed },
  );
  expect(['1e400', '1e-400', '0.12345678901234567891'].filter(isExact)).toEqual([]);
});

test.each([0, 9_000_000])('a long number keeps its digits (%i bytes more)', async (padding) => {
  const long = '9007199254740993';
  const json = `[{"@id":"/a","@type":"thing","UID":"${uid('/a')}","review_state":"published",
    "code":${long},"count":-${long},"deep":{"ids":[${long},1]},"title":"x: ${long}","safe":9007199254740991}]`;
  const site = await startSite(folderOf({ 'Plone.json': json.padEnd(padding) }), {
    types: [defineType({ portalType: 'thing', fields: { count: { kind: 'int' } } })],
  });
  const kept = { code: long, deep: { ids: [long, 1] }, title: `x: ${long}`, safe: 2 ** 53 - 1 };
  expect(await site.rest('/a')).toMatchObject({ ...kept, count: null });
  expect(await exported(site, '/a')).toMatchObject({ ...kept, count: `-${long}` });
  expect(site.warnings).toContainEqual(expect.stringMatching(/9007199254740993 .* kept as text/));
});

test('an integer field takes a value past 32 bits, and queries that worked go on working', async () => {
  const int = { kind: 'int' };
  const config = {
    behaviors: [defineBehavior({ name: 'sums', fields: { budget: int } })],
    types: [
      defineType({
        portalType: 'plan',
        behaviors: ['sums'],
        fields: {
          price: { kind: 'decimal' },
          rows: { kind: 'list', item: { kind: 'row', columns: { big: int, small: int } } },
        },
      }),
    ],
  };
  const first = await startSite(undefined, config);
  const typesOf = async (site) => {
    const fields = 'fields { name type { name } }';
    const found = await site.query(
      `{ a: __type(name: "Plan") { ${fields} } b: __type(name: "PlanRowsRow") { ${fields} } }`,
    );
    const all = [...found.a.fields, ...found.b.fields];
    return ['budget', 'big', 'small'].map((name) => all.find((f) => f.name === name).type.name);
  };
  expect(await typesOf(first)).toEqual(['Int', 'Int', 'Int']);
  const values = { budget: 5e9, rows: [{ big: -(2 ** 53 - 1), small: 1 }] };
  expect(await addItem(first, '/a', { '@type': 'plan', ...values })).toMatchObject(values);
  for (const rounded of [{ budget: 2 ** 53 }, { price: 2 ** 53 }])
    expect((await first.send('PATCH', '/a', rounded)).status).toBe(400);
  const query =
    'query ($n: Int) { allPlan(where: { budget: { gt: $n } }) { nodes { budget rows { big small } } } }';
  expect((await first.query(query, { n: 7 }, ADMIN)).allPlan.nodes).toEqual([values]);
  await first.close();

  const again = await startSite(undefined, { ...config, data: first.data });
  expect(await typesOf(again)).toEqual(['Float', 'Float', 'Int']);
  const folder = tempFolder();
  await exportSite(folder, { data: again.data });
  expect((await (await startSite(folder)).query(query, { n: 7 }, ADMIN)).allPlan.nodes).toEqual([
    values,
  ]);
});

test("a text stays as it is, though it looks like a date or has one of Plone's names", async () => {
  const values = {
    stamp: '2024-05-01T10:00',
    code: '2024-05-01T10:00:00',
    version: '2.1 beta',
    lock: 'brass',
    targetUrl: 'https://example.org',
    items: ['rope'],
  };
  const site = await startSite(
    exportOf({
      '/a': { '@type': 'thing', ...values, created: '2024-05-01T10:00:00' },
      '/b': { version: 'current', lock: { locked: false }, items: [{ '@id': '/b/c' }] },
    }),
    {
      timeZone: 'Europe/Berlin',
      types: [defineType({ portalType: 'thing', fields: { code: { kind: 'textLine' } } })],
    },
  );
  expect(site.warnings).toEqual([]);
  expect(await site.rest('/a')).toMatchObject({ ...values, created: '2024-05-01T08:00:00+00:00' });
  expect(await exported(site, '/a')).toMatchObject(values);
  expect(await exported(site, '/b')).not.toHaveProperty('version');
});

test('a text that is stored in another form gives one warning for its field', async () => {
  const thing = { '@type': 'thing', at: '2024-05-01T10:00:00', day: '2024-05-01T10:00:00Z' };
  const site = await startSite(exportOf({ '/a': thing, '/b': thing }), {
    timeZone: 'Europe/Berlin',
    types: [defineType({ portalType: 'thing', fields: { day: { kind: 'date' } } })],
  });
  expect(site.warnings).toEqual([
    expect.stringMatching(/^\/a: at: .* stored as "2024-05-01T08:00:00\+00:00"/),
    expect.stringMatching(/^\/a: day: .* stored as "2024-05-01"/),
  ]);
});
