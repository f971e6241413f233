// Every way of reading, held to the reference.
import { expect } from 'vitest';
import { ancestorsOf, can, lists, pathOf } from './reference.ts';

const QUERY = `query($words: String!, $friend: ID, $mistyped: String!) {
  search(where: { path: { under: "/" } }, first: 100) {
    totalCount
    facets { subjects { value count } }
    nodes { path parent { path } breadcrumbs { path } backlinks { nodes { path } } children { totalCount }
      _seo { canonical jsonLd } _previous { path } _next { path }
      blocks { data references { path } } ... on Note { salary friend { path } } }
  }
  _redirects(first: 1000) { nodes { from to } }
  paid: allNote(where: { salary: { gte: 0 } }, first: 100) { nodes { path } }
  ranked: allNote(orderBy: [{ salary: DESC }, { path: ASC }], first: 100) { nodes { path } }
  friends: allNote(where: { friend: { eq: $friend } }, first: 100) { nodes { path } }
  found: search(text: $words, first: 100) { nodes { path } }
  tagged: allNote(where: { friend: { where: { subjects: { any: [$words] } } } }, first: 100) { nodes { path } }
  _suggest(text: $words, first: 100) { path }
  _find(text: $mistyped, first: 100) {
    didYouMean hits { score snippet content { path } } facets { years(field: "created") { count } }
  }
}`;

const byPath = (a, b) => (a.path < b.path ? -1 : 1);
const refs = (items) => items.map((item) => ({ path: pathOf(item) })).sort(byPath);
const sorted = ({ nodes }) => nodes.toSorted(byPath);

/** A word is corrected, suggested and scored by the items that the viewer finds, and by no others. */
function expectFindings({ _suggest, _find }, word, holders, listed) {
  const { didYouMean, hits, facets } = _find;
  expect(_suggest.toSorted(byPath)).toEqual(refs(holders));
  expect(didYouMean).toBe(holders.length > 0 ? word : null);
  expect(hits.map(({ content }) => content).sort(byPath)).toEqual(refs(holders));
  expect(facets.years.reduce((sum, { count }) => sum + count, 0)).toBe(holders.length);
  // The site root is found too. A word that is in the title earns most of its rarity.
  const rarity = Math.log(1 + (listed.length + 1.5 - holders.length) / (holders.length + 0.5));
  for (const { score, snippet } of hits) {
    expect(score / rarity).toBeGreaterThan(0.8);
    expect(score / rarity).toBeLessThan(0.95);
    // A teaser's stored copy of its target's title is not the page's own.
    expect(snippet.replaceAll(`<mark>${word}</mark>`, '').trim()).toBe('');
  }
}

export async function expectViews(site, { user, headers, feed }, items, probe) {
  const listed = items.filter((item) => item.parent && lists(user, item));
  const notes = listed.filter((item) => !item.isFile);
  const salaryOf = (item) => (can(user, 'modify', item) ? (item.salary ?? null) : null);
  const variables = { words: probe.word, friend: probe.uid, mistyped: `q${probe.word}` };
  const data = await site.query(QUERY, variables, headers);

  expect(refs(listed)).toEqual(sorted(data.search).map(({ path }) => ({ path })));
  for (const { _seo, _previous, _next, ...node } of data.search.nodes) {
    const item = listed.find((candidate) => pathOf(candidate) === node.path);
    const friend = listed.includes(item.friend) ? item.friend : undefined;
    expect({ ...node, backlinks: sorted(node.backlinks) }).toEqual({
      path: node.path,
      parent: can(user, 'view', item.parent) ? { path: pathOf(item.parent) } : null,
      breadcrumbs: refs(
        [...ancestorsOf(item).slice(1), item].filter((crumb) => can(user, 'view', crumb)),
      ),
      backlinks: refs(listed.filter((other) => other.friend === item)),
      children: { totalCount: listed.filter((other) => other.parent === item).length },
      blocks: item.friend
        ? [
            {
              data: friend
                ? expect.objectContaining({ title: friend.word })
                : { '@type': 'teaser', href: [] },
              references: refs(friend ? [friend] : []),
            },
          ]
        : [],
      ...(!item.isFile && {
        salary: salaryOf(item),
        friend: friend ? { path: pathOf(friend) } : null,
      }),
    });
    expect(_seo.canonical).toBe(site.url + node.path);
    expect(JSON.parse(_seo.jsonLd).breadcrumb.itemListElement.map((crumb) => crumb.item)).toEqual(
      ['/', ...node.breadcrumbs.map(({ path }) => path)].map((path) => site.url + path),
    );
    // Only a note has next and previous links, and the reference knows no order.
    const isChained = item.parent.parent && can(user, 'view', item.parent);
    const siblings = listed.filter((other) => isChained && other.parent === item.parent);
    const neighbours = [_previous, _next].filter(Boolean);
    expect(refs(siblings)).toEqual(expect.arrayContaining(neighbours));
    expect(neighbours.length > 0).toBe(siblings.length > 1);
  }
  for (const { to } of data._redirects.nodes) expect(listed.map(pathOf)).toContain(to);
  expect(data.search.totalCount).toBe(listed.length);
  expect(
    data.search.facets.subjects.flatMap(({ value, count }) => Array(count).fill(value)).sort(),
  ).toEqual(listed.map(({ word }) => word).sort());
  expect(sorted(data.paid)).toEqual(refs(notes.filter((item) => salaryOf(item) !== null)));
  const ranked = notes
    .map((item) => ({ path: pathOf(item), salary: salaryOf(item) ?? -1 }))
    .sort((a, b) => b.salary - a.salary || byPath(a, b));
  expect(data.ranked.nodes).toEqual(ranked.map(({ path }) => ({ path })));
  expect(sorted(data.friends)).toEqual(
    refs(notes.filter((item) => item.friend === probe && lists(user, probe))),
  );
  const holders = listed.filter((item) => item.word === probe.word);
  expect(sorted(data.found)).toEqual(refs(holders));
  expect(sorted(data.tagged)).toEqual(refs(notes.filter((item) => holders.includes(item.friend))));
  expectFindings(data, probe.word, holders, listed);

  const rest = await site.rest('/@search?fullobjects=1&b_size=100&sort_on=path&b_start=1', headers);
  expect(
    rest.items
      .map((item) => [item['@id'].slice(site.url.length), item.salary ?? null, item.friend?.title])
      .sort(),
  ).toEqual(
    listed
      .map((item) => [
        pathOf(item),
        salaryOf(item),
        listed.includes(item.friend) ? item.friend.word : undefined,
      ])
      .sort(),
  );
  if (probe.parent) {
    const download = await site.request(`${pathOf(probe)}/@@download/file`, headers);
    expect(download.ok ? await download.text() : download.status).toBe(
      can(user, 'view', probe) ? probe.bytes : 401,
    );
  }

  // Following the feed gives the viewer's site, and it names nothing else.
  const changes = await site.rest(`/@changes?since=${feed.revision}`, headers);
  feed.revision = changes.revision;
  for (const { kind, UID, path } of changes.items.filter((change) => change.path !== '/')) {
    if (kind === 'removed') expect(feed.paths.delete(UID)).toBe(true);
    else feed.paths.set(UID, path);
  }
  expect([...feed.paths.values()].sort()).toEqual(listed.map(pathOf).sort());
}
