// Random queries over the site of same-answers.test.ts.
import fc from 'fast-check';

export const PATHS = ['/', '/a', '/b', '/a/a', '/a/b', '/b/a', '/b/b', '/a/a/b'];
export const WORDS = ['amber', 'birch', 'cedar "\\ \u{1F332}'];

const path = fc.constantFrom(...PATHS).map((one) => JSON.stringify(one));
const word = fc.constantFrom(...WORDS).map((one) => JSON.stringify(one));

const { filter } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 2 },
    word.map((tag) => `{ subjects: { any: [${tag}] } }`),
    fc.constant('{ subjects: { any: [$word] } }'),
    fc.constant('{ reviewState: { eq: "published" } }'),
    fc.constant('{ title: { startsWith: "b" } }'),
    fc.constant('{ expires: { isNull: false } }'),
    path.map((under) => `{ path: { under: ${under} } }`),
    tie('filter').map((inner) => `{ not: ${inner} }`),
    fc
      .tuple(fc.constantFrom('and', 'or'), tie('filter'), tie('filter'))
      .map(([joint, ...both]) => `{ ${joint}: [${both}] }`),
  ),
}));

const listing = fc
  .tuple(
    fc.option(filter),
    fc.constantFrom('', '{ title: DESC }', '{ modified: DESC }', '{ effective: ASC }'),
    fc.constantFrom(1, 3, '$first', '$first'),
  )
  .map(([where, order, first]) => `where: ${where}, orderBy: [${order}], first: ${first}`);

// `@` stands for an alias, which keeps fields with different arguments apart.
const { selection } = fc.letrec((tie) => {
  const inside = (template) =>
    tie('selection').map((inner) => template.replace('...}', `${inner}}`));
  const connection = (name) =>
    fc
      .tuple(listing, tie('selection'))
      .map(([args, inner]) => `@ ${name}(${args}) { totalCount nodes { ${inner} } }`);
  return {
    selection: fc.array(tie('field'), { minLength: 1, maxLength: 3 }).map((all) => all.join(' ')),
    field: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'field' },
      fc.constantFrom(
        ...'__typename title path url reviewState subjects expires revision ...Card'.split(' '),
        '... on Note { salary text { html } }',
        '_seo { html } _previous { title } _next { title }',
        'id @skip(if: $flag)',
        '... @include(if: $flag) { modified }',
        'blocks { data references { title } results { totalCount } }',
      ),
      inside('parent { ...}'),
      inside('breadcrumbs { ...}'),
      inside('... on Note { friend { ...} }'),
      connection('children'),
      connection('backlinks'),
    ),
  };
});

const root = fc.oneof(
  fc.constant('@ _redirects { totalCount nodes { from to } }'),
  fc.tuple(path, selection).map(([at, inner]) => `@ content(path: ${at}) { ${inner} }`),
  selection.map((inner) => `@ content(path: $path) { ${inner} }`),
  selection.map((inner) => `@ route(path: $path) { redirectTo content { ${inner} } }`),
  fc
    .tuple(fc.constantFrom('null', '"bir"', '$word'), listing, selection)
    .map(
      ([text, args, inner]) =>
        `@ search(text: ${text}, ${args}) { totalCount edges { cursor node { ${inner} } } }`,
    ),
  listing.map((args) => `@ search(${args}) { facets { subjects { value count } } }`),
  fc.constantFrom(
    '@ allNote(where: { salary: { gt: 1 } }, orderBy: [{ salary: DESC }]) { nodes { path } }',
    'navigation(depth: 2) { title children { path } }',
    'me { id roles }',
    'userGroups { id }',
    'aliases { totalCount }',
    'changes(since: 0, first: 1000) { revision }',
    '__type(name: "Note") { fields { name } }',
  ),
);

const VARIABLES = { path: 'String!', word: 'String!', flag: 'Boolean!', first: 'Int = 2' };

function documentOf(fields) {
  let count = 0;
  const body = fields.replaceAll('@ ', () => `f${count++}: `);
  const used = Object.entries(VARIABLES).filter(([name]) => body.includes(`$${name}`));
  const head = used.map(([name, type]) => `$${name}: ${type}`).join();
  const fragment = body.includes('...Card') ? 'fragment Card on Content { title shortName }' : '';
  return `query ${head && `(${head})`} { ${body} } ${fragment}`;
}

export const request = fc.record({
  query: root.map(documentOf),
  variables: fc.record({
    path: fc.constantFrom(...PATHS),
    word: fc.constantFrom(...WORDS),
    flag: fc.boolean(),
    // The last two are errors.
    first: fc.constantFrom(undefined, undefined, 0, 5, 5, 5, 5, 5, 5, 5, 5000, 'x'),
  }),
});
