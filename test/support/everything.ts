import {
  buildClientSchema,
  getIntrospectionQuery,
  getNamedType,
  isLeafType,
  isRequiredArgument,
} from 'graphql';

function selection(type, depth, brief) {
  if (brief && depth > 0 && 'breadcrumbs' in type.getFields()) return 'path';
  const fields = Object.values(type.getFields()).flatMap((field) => {
    const inner = getNamedType(field.type);
    // These tell of a store's past: its edits, and the order in which its items arrived.
    if (field.name === 'revision' || (brief && /^(edges|pageInfo|facets)$/.test(field.name)))
      return [];
    if (field.args.some(isRequiredArgument)) return [];
    if (isLeafType(inner)) return [field.name];
    if (depth > 0 && 'breadcrumbs' in type.getFields()) return [];
    const args = brief && field.name === 'backlinks' ? '(orderBy: [{ path: ASC }])' : '';
    return depth < 3 ? [`${field.name}${args} { ${selection(inner, depth + 1, brief)} }`] : [];
  });
  return ['__typename', ...fields].join(' ');
}

/** Every field of every item that the viewer can see, by path. Fails on any error. */
export async function everything(site, headers, { brief = false } = {}) {
  const schema = buildClientSchema(await site.query(getIntrospectionQuery()));
  const { search } = await site.query(
    '{ search(first: 1000) { nodes { path __typename } } }',
    {},
    headers,
  );
  const items = {};
  for (const { path, __typename } of search.nodes) {
    const query = `query($path: String) { content(path: $path) { ... on ${__typename} { ${selection(schema.getType(__typename), 0, brief)} } } }`;
    const { content } = await site.query(query, { path }, headers);
    items[path] = JSON.parse(JSON.stringify(content).replaceAll(site.url, ''));
  }
  return items;
}
