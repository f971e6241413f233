// Seeded requests that try to cost as much as the limits allow, for the site of heavy-site.ts.
import fc from 'fast-check';

const times = (count, make, joint = ' ') =>
  Array.from({ length: count }, (_, at) => make(at)).join(joint);
const list = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const one = fc.constantFrom;

const graphql = (kind, query, variables, accept) => ({
  kind,
  path: '/graphql',
  body: { query, variables },
  accept,
});

const LEAVES = [
  'id',
  '__typename',
  'title description url',
  '... on Document { text { html text } }',
  'blocks { data text references { title } }',
  'breadcrumbs { title }',
  `${'a'.repeat(20_000)}: __typename`,
  // An error for each item.
  'children(first: 5000) { totalCount }',
  'blocks { results(first: 5000) { totalCount } }',
];

const ORDERS = ['', 'orderBy: [{ title: DESC }]', 'orderBy: [{ effective: ASC }, { title: ASC }]'];

const paging = fc
  .tuple(
    one(1, 20, 95, 1000),
    one(...ORDERS),
    one(0, 0, 900, 90_000),
    one('', '', 'text: "harbour"'),
  )
  .map(([first, order, offset, text]) => `(first: ${first} ${order} offset: ${offset} ${text})`);

const { selection } = fc.letrec((tie) => ({
  selection: fc.oneof(
    { maxDepth: 3 },
    one(...LEAVES),
    fc
      .tuple(one('parent { children', '... on Content { backlinks'), paging, tie('selection'))
      .map(([field, args, inner]) => `${field}${args} { nodes { ${inner} } } }`),
    tie('selection').map((inner) => `blocks { results(first: 100) { nodes { ${inner} } } }`),
    one(
      'facets { subjects { value count } }',
      'edges { cursor } pageInfo { hasNextPage endCursor }',
    ).map((inner) => `parent { children(first: 1000) { ${inner} } }`),
  ),
}));

const SCHEMA_PARTS = [
  'types { name description fields { name description args { name description } type { name fields { name description args { name } } } } }',
  'types { possibleTypes { fields { name type { ofType { ofType { name description } } } } } }',
];

const root = fc.oneof(
  {
    weight: 5,
    arbitrary: fc
      .tuple(paging, selection)
      .map(([args, inner]) => `search${args} { nodes { ${inner} } }`),
  },
  selection.map((inner) => `navigation(depth: 9) { children { content { ${inner} } } }`),
  one(...SCHEMA_PARTS).map((part) => `__schema { ${part} }`),
  one(
    'model { types { name fields { name } } }',
    'changes(since: 0, first: 1000) { nodes { path } }',
  ),
);

/** An error, or this `Accept`, takes the query off the compiled path. */
const FOR_YOGA = 'text/plain;charset=latin1, application/json';

const fanOut = fc
  .tuple(
    root,
    one(1, 1, 4, 49, 99),
    one('', '', 'content { id }'),
    one(undefined, undefined, FOR_YOGA),
  )
  .map(([field, copies, error, accept]) => {
    const spreads = times(copies, (at) => `r${at}: ${field}`);
    return graphql(
      'fan-out',
      `{ ${field.length > 1000 ? field : spreads} ${error} }`,
      undefined,
      accept,
    );
  });

const CONDITIONS = [
  () => ({}),
  (at) => ({ effective: { gt: new Date(1.6e12 + at * 1e7).toISOString() } }),
  (at) => ({ title: { startsWith: `page ${at % 10}` } }),
  (at) => ({ not: { subjects: { any: [`tag${at}`] } } }),
  (at) => ({ id: { in: list(300, (n) => `${at}-${n}`) } }),
  (at) => ({ path: { under: `/f${at % 20}`, depth: 1 } }),
];

const filters = fc
  .tuple(one(...CONDITIONS), one(300, 1900, 9000, 200_000), one('and', 'or'), one(1, 99))
  .map(([condition, count, joint, copies]) =>
    graphql(
      'filters',
      `query ($w: [ContentFilter!]) { ${times(copies, (at) => `r${at}: search(where: { ${joint}: $w }) { totalCount }`)} }`,
      { w: list(condition === CONDITIONS[4] ? Math.min(count, 300) : count, condition) },
    ),
  );

const chain = (count, type, body, last) =>
  `${times(count, (at) => `fragment F${at} on ${type} { ${body(`F${at + 1}`, at)} }`)} fragment F${count} on ${type} { ${last} }`;

const DOCUMENTS = [
  (n) => `{ content(path: "/") { ${times(n, () => 'title id url path created')} } }`,
  (n) => `{ ${times(n, (at) => `content(path: "/") { x${at % 3}: parent { id } }`)} }`,
  (n) =>
    `{ content(path: "/") { ${times(n / 2, (at) => `...F${at}`)} } } ${times(n / 2, (at) => `fragment F${at} on Content { id }`)}`,
  (n) =>
    `{ content(path: "/") { ...F0 } } ${chain(n / 20, 'Content', (next) => `...${next} ...${next}`, 'id')}`,
  (n) =>
    `{ __schema { types { ...F0 } } } ${chain(n / 20, '__Type', (next) => `ofType { ...${next} } ... { ofType { ...${next} } }`, 'name')}`,
  (n) => `{ content(path: "/") { ...F0 } } ${chain(n, 'Content', (next) => `...${next}`, '...F0')}`,
  (n) =>
    `${times(n, (at) => `query Q${at} { ...F0 }`)} ${chain(n, 'Query', (next) => `...${next}`, '__typename')}`,
  (n) =>
    `${times(n / 2, (at) => `query Q${at} { ...F }`)} fragment F on Query { ${times(9, (at) => `search(where: { id: { in: [${times(n, (v) => `$v${at}x${v}`)}] } }) { totalCount }`)} }`,
  (n) =>
    `${'\n'.repeat(80_000)}{ content(${times(n, () => 'path: "/"')}) { ${times(n, (at) => `x${at}`)} } }`,
  (n) => `{ ${times(90, (at) => `${'q'.repeat(n)}${at}`)} }`,
  (n) => `query (${times(n, (at) => `$v${at}: T${at}`)}) { __typename }`,
  (n) => `{ search(where: { or: [${times(n * 10, () => '{}', ',')}] }) { totalCount } }`,
];

const documents = fc
  .tuple(one(...DOCUMENTS), one(200, 600, 980))
  .map(([make, size]) => graphql(`document ${DOCUMENTS.indexOf(make)}`, make(size)));

const EXTRAS = [
  'fullobjects=1',
  'include_items=1',
  'metadata_fields=_all',
  times(600, (at) => `metadata_fields=m${at}`, '&'),
  'expand=navigation&expand.navigation.depth=9',
  'expand=contextnavigation,breadcrumbs,actions&expand.contextnavigation.topLevel=0',
  'sort_on=sortable_title&sort_on=effective',
  'b_start=15000',
  `SearchableText=${times(30, () => 'h*', '+OR+')}`,
  'complete=yes&children=yes',
];

const ENDPOINTS = [
  ...['/@search', '/@search', '/@search', '/', '/f0', '/@navigation', '/@contextnavigation'],
  ...['/@relations', '/@changes', `/@linkintegrity`, '/@@API/plone/api/1.0/search'],
];

const listings = fc
  .tuple(one(...ENDPOINTS), one(25, 1000, 20_000, 99_000), fc.subarray(EXTRAS))
  .map(([endpoint, size, extras]) => ({
    kind: endpoint,
    path: `${endpoint}?b_size=${size}&limit=${size}&${extras.join('&')}${endpoint === '/@relations' && size > 25 ? '&relation=isReferencing' : ''}${endpoint === '/@linkintegrity' ? times(size > 25 ? 100 : 1, (at) => `&uids=${String(at).padStart(32, 'a')}`, '') : ''}`,
  }));

const operation = (name) => `plone.app.querystring.operation.${name}`;

const CRITERIA = [
  (at) => ({ i: 'effective', o: operation('date.largerThan'), v: `${1900 + (at % 100)}-01-01` }),
  (at) => ({ i: 'SearchableText', o: operation('string.contains'), v: `harbour${at % 10}` }),
  (at) => ({ i: 'path', o: operation('string.path'), v: `/f${at % 20}` }),
  (at) => ({ i: 'Subject', o: operation('selection.none'), v: list(3, (n) => `tag${at}${n}`) }),
];

const criteria = fc
  .tuple(one(...CRITERIA), one(1, 900, 2400, 25_000), one(0, 0, 900, 40_000), one(25, 20_000))
  .map(([criterion, count, columns, size]) => ({
    kind: '@querystring-search',
    path: '/@querystring-search',
    body: {
      query: list(count, criterion),
      metadata_fields: list(columns, (at) => `m${at}`),
      b_size: size,
    },
  }));

const bodies = fc
  .tuple(
    one('/graphql', '/@querystring-search', '/@login'),
    one(
      () => list(24_000, () => ({})),
      () => list(3_000_000, () => 0),
      () => 'é/ '.repeat(300_000),
      () => Object.fromEntries(list(49_000, (at) => [`key${at}`, at])),
      () => 'é\\"'.repeat(1_500_000),
    ),
  )
  .map(([path, make]) => {
    const value = make();
    const variables = { w: value, t: value.length > 1e6 ? undefined : 'x' };
    const query = 'query ($w: ContentFilter) { search(where: $w) { totalCount } }';
    const text = { i: 'SearchableText', o: operation('string.contains'), v: value };
    return {
      kind: 'body',
      path,
      body: path === '/graphql' ? { query, variables } : { query: [text] },
    };
  });

const request = fc.oneof(
  { weight: 6, arbitrary: fanOut },
  { weight: 4, arbitrary: listings },
  { weight: 3, arbitrary: documents },
  { weight: 2, arbitrary: filters },
  criteria,
  bodies,
);

/** One at a time, since some are large. `send` gives the answer's status, size and beginning. */
export function* heavyRequests(seed, count) {
  for (let at = 0; at < count; at++) {
    const [{ kind, path, body, accept }] = fc.sample(request, {
      seed: seed * 100_000 + at,
      numRuns: 1,
      unbiased: true,
    });
    const text = body && JSON.stringify(body);
    const headers = {
      accept: accept ?? 'application/json',
      'content-type': 'application/json',
      'accept-encoding': 'identity',
    };
    async function send(origin) {
      const answer = await fetch(origin + path, {
        method: text ? 'POST' : 'GET',
        headers,
        body: text,
      });
      let start = '';
      let bytes = 0;
      for await (const chunk of answer.body ?? []) {
        start ||= Buffer.from(chunk.subarray(0, 300)).toString();
        bytes += chunk.length;
      }
      return { status: answer.status, bytes, start };
    }
    yield {
      kind,
      send,
      label: `${at} ${path.slice(0, 300)} ${accept ?? ''} ${text?.replace(/(.)\1{50,}|(\\n)+/g, '$1…').slice(0, 400) ?? ''}`,
    };
  }
}
