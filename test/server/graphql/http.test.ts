import { getIntrospectionQuery } from 'graphql';
import { serverAudits } from 'graphql-http';
import { describe, expect, test } from 'vitest';
import { EXAMPLE_QUERY } from '../../../server/graphql/examples.ts';
import { basic, startDemo, startSite } from '../../support/site.ts';

const site = await startDemo();

test.each(serverAudits({ url: `${site.url}/graphql` }).map((audit) => [audit.name, audit]))(
  'audit: %s',
  async (_, audit) => {
    const { status, reason } = await audit.fn();
    expect({ status, reason }).toEqual({ status: 'ok', reason: undefined });
  },
);

test("GraphiQL's examples and its introspection work, on an empty site too", async () => {
  for (const target of [site, await startSite()]) {
    for (const query of [EXAMPLE_QUERY, getIntrospectionQuery()])
      expect(await target.query(query)).not.toBeNull();
  }
});

test('wrong credentials are refused, not taken for a visitor', async () => {
  expect(await site.error('{ __typename }', {}, basic('admin', 'wrong'))).toMatch(/credentials/);
});

describe('limits name themselves', () => {
  const repeat = (count, make) =>
    Array.from({ length: count }, (_, index) => make(index)).join(' ');
  const doubling = repeat(
    40,
    (n) => `fragment f${n} on Content { ...f${n + 1} parent { ...f${n + 1} } }`,
  );
  test.each([
    [
      'depth',
      `{ content(path: "/") { ${'parent { '.repeat(20)} id ${'} '.repeat(20)} } }`,
      /15 levels/,
    ],
    [
      'depth through fragments',
      `{ content(path: "/") { ...f0 } } ${doubling} fragment f40 on Content { id }`,
      /15 levels/,
    ],
    ['aliases', `{ ${repeat(101, (n) => `a${n}: __typename`)} }`, /100 aliases/],
    [
      'aliases through a fragment',
      `{ ${repeat(11, (n) => `a${n}: content(path: "/") { ...f }`)} } fragment f on Content { ${repeat(11, (n) => `b${n}: id`)} }`,
      /100 aliases/,
    ],
    ['first', '{ search(first: 1001) { totalCount } }', /1000 at most/],
    ['document', `{ __typename } #${'x'.repeat(110_000)}`, /102400 bytes/],
    [
      'nesting',
      `{ search(where: ${'{ not: '.repeat(5000)} {} ${'}'.repeat(5000)}) { totalCount } }`,
      /100 levels/,
    ],
    ['repeats', `{ content(path: "/") { ${'id '.repeat(20_000)} } }`, /1000 times/],
    ['path', `{ content(path: "${'/a'.repeat(101)}") { id } }`, /100 segments/],
    ['words', `{ search(text: "${repeat(40, (n) => `w${n}`)}") { totalCount } }`, /32 words/],
  ])('%s', async (_, query, message) => {
    expect(await site.error(query)).toMatch(message);
  });

  test('nested variables', async () => {
    const where = JSON.parse(`${'{"not":'.repeat(200)}{}${'}'.repeat(200)}`);
    expect(
      await site.error('query($where: ContentFilter) { search(where: $where) { totalCount } }', {
        where,
      }),
    ).toMatch(/100 levels/);
  });

  test('items and body', async () => {
    const small = await startDemo({ limits: { items: 60, body: 2000 } });
    expect(
      await small.error('{ search { nodes { parent { children { nodes { id } } } } } }'),
    ).toMatch(/60 items/);
    expect(await small.error('{ __typename }', { filler: 'x'.repeat(3000) })).toMatch(/too large/i);
  });
});
