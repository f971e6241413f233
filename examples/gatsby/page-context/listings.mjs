// A static site has no catalog to ask, so listing blocks are worked out while it is built.

const DAY_MS = 86_400_000;
const DEFAULT_LIMIT = 24;

const lower = (value) => String(value ?? '').toLowerCase();
const time = (value) => Date.parse(value);
const today = () => new Date().setUTCHours(0, 0, 0, 0);
const anyOf = (value, wanted) => [wanted].flat().some((one) => [value].flat().includes(one));

/** Catalog indexes whose names differ from the field's. */
const INDEXES = {
  portal_type: (node) => node._type,
  getId: (node) => node._id,
  id: (node) => node._id,
  Title: (node) => node.title,
  sortable_title: (node) => lower(node.title),
  Description: (node) => node.description,
  Subject: (node) => node.subjects,
  Creator: (node) => node.creators,
  SearchableText: (node) =>
    [node.title, node.description, node.text?.data, ...node.blocks.map((b) => b.config)].join(' '),
};

const OPERATIONS = {
  'selection.any': anyOf,
  'selection.is': anyOf,
  'list.contains': anyOf,
  'string.is': anyOf,
  'selection.none': (value, wanted) => !anyOf(value, wanted),
  'string.isNot': (value, wanted) => !anyOf(value, wanted),
  'selection.all': (value, wanted) => [wanted].flat().every((one) => anyOf(value, one)),
  'string.contains': (value, wanted) => lower(value).includes(lower(wanted)),
  'boolean.isTrue': (value) => Boolean(value),
  'boolean.isFalse': (value) => !value,
  'date.lessThan': (value, wanted) => time(value) < time(wanted),
  'date.largerThan': (value, wanted) => time(value) > time(wanted),
  'date.between': (value, range) =>
    time(value) >= time(range?.[0]) && time(value) <= time(range?.[1]),
  'date.today': (value) => time(value) >= today() && time(value) < today() + DAY_MS,
  'date.beforeToday': (value) => time(value) < today(),
  'date.afterToday': (value) => time(value) >= today(),
};

function indexed(node, index) {
  const value = Object.hasOwn(INDEXES, index) ? INDEXES[index](node) : node[index];
  return Array.isArray(value) ? value.map((one) => one?.token ?? one) : (value?.token ?? value);
}

/** The location is a path, a relative path or a UID, and `::1` after it limits the depth. */
function pathTest(criterion, page, nodes) {
  const [location, depth] = String(criterion).split('::');
  const relative = URL.parse(location || '.', `file://${encodeURI(page._path)}`)?.pathname ?? '';
  const top = nodes.find(({ UID }) => UID === location)?._path ?? relative.replace(/\/?$/, '/');
  return (node) => {
    const levels = node._path.slice(top.length).split('/').length - 1;
    return node._path.startsWith(top) && !(depth > 0 && (levels === 0 || levels > depth));
  };
}

function run({ query, sort_on, sort_order, limit }, page, nodes) {
  const tests = query.map(({ i, o, v }) => {
    if (i === 'path') return pathTest(v, page, nodes);
    const operation = OPERATIONS[String(o).split('.').slice(-2).join('.')];
    // An unknown operation finds nothing, which is safer than listing the whole site.
    return (node) => operation?.(indexed(node, i), v);
  });
  const found = nodes.filter((node) => node !== page && tests.every((test) => test(node)));
  const key = (node) => String(indexed(node, sort_on) ?? '');
  if (sort_on) found.sort((a, b) => key(a).localeCompare(key(b), 'en', { numeric: true }));
  if (sort_order === 'descending' || sort_order === 'reverse') found.reverse();
  return found.slice(0, Number(limit) || DEFAULT_LIMIT).map(({ id }) => id);
}

/** Queries may sit at any depth, inside grids and accordions. */
function queriesIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  const isQuery = Array.isArray(value.query) && value.query.length > 0;
  if (isQuery && value.query.every((criterion) => criterion?.i)) return [value];
  return Object.values(value).flatMap(queriesIn);
}

/** The results of each query on a page. A block finds its own by the query's JSON. */
export function listingsOf(page, nodes) {
  return page.blocks
    .flatMap(({ config }) => queriesIn(JSON.parse(config)))
    .map((query) => ({ query: JSON.stringify(query), ids: run(query, page, nodes) }));
}
