import { buildSchema, getDirectiveValues, graphql } from 'graphql';

/** What Gatsby itself brings to a schema. */
export const GATSBY_SDL = `
  scalar Date scalar JSON
  interface Node { id: ID! }
  type File { id: ID! publicURL: String }
  type Query { item(id: ID!): PloneContent }
  directive @link(from: String) on FIELD_DEFINITION
  directive @proxy(from: String) on FIELD_DEFINITION
  directive @dateformat on FIELD_DEFINITION
  directive @dontInfer on OBJECT
  extend type PloneBreadcrumbs { id: ID! }
  extend type PloneNavigation { id: ID! }`;

/** A resolver may add a field to `Query`, or arguments to a field. Filters are left to real Gatsby. */
function withDeclaredArguments(given: string, types): string {
  let sdl = `${given}\nscalar PloneContentFilterInput`;
  for (const [owner, fields] of Object.entries(types))
    for (const [name, { type, args }] of Object.entries(fields)) {
      if (!args) continue;
      const field = `${name}(${Object.entries(args).map((arg) => arg.join(': '))}):`;
      sdl = type
        ? `${sdl}\nextend type ${owner} { ${field} ${type} }`
        : sdl.replace(new RegExp(`(type ${owner} [^}]*?)\\b${name}:`), `$1${field}`);
    }
  return sdl;
}

/** Runs queries on the plugin's schema and resolvers, with Gatsby's rules for links and types. */
export function queryRunner(plugin, gatsby, entries) {
  const sdl = GATSBY_SDL + gatsby.actions.createTypes.mock.lastCall[0];
  const resolvers = [];
  const hooks = {
    createResolvers: (types) => resolvers.push(types),
    intermediateSchema: buildSchema(sdl),
  };
  for (const options of entries) plugin.createResolvers({ ...gatsby, ...hooks }, options);
  const schema = buildSchema(withDeclaredArguments(sdl, resolvers[0]));
  const findAll = async () => ({ entries: gatsby.getNodes() });
  const getNodeById = ({ id }) => gatsby.getNode(id) ?? null;

  function fieldResolver(source, args, _context, { parentType, fieldName }) {
    if (parentType.name === 'Query') return getNodeById(args);
    const [link, proxy] = ['link', 'proxy'].map((name) =>
      getDirectiveValues(schema.getDirective(name), parentType.getFields()[fieldName].astNode),
    );
    const value = source[link?.from ?? proxy?.from ?? fieldName];
    if (!link) return value;
    return Array.isArray(value)
      ? value.map((id) => getNodeById({ id }))
      : getNodeById({ id: value });
  }

  function createResolvers(types) {
    for (const [type, fields] of Object.entries(types))
      for (const [name, { resolve }] of Object.entries(fields)) {
        const field = schema.getType(type).getFields()[name];
        if (type === 'File' && !field) continue;
        const originalResolver = field.resolve ?? fieldResolver;
        field.resolve = (source, args, context, info) =>
          resolve(source, args, context, { ...info, originalResolver });
      }
  }
  resolvers.forEach(createResolvers);

  async function root(source: string) {
    const { data, errors } = await graphql({
      ...{ schema, source, fieldResolver, typeResolver: (value) => value.internal.type },
      contextValue: { nodeModel: { getNodeById, findAll } },
    });
    if (errors) throw errors[0];
    return JSON.parse(JSON.stringify(data));
  }
  const ask = async (id: string, fields: string) =>
    (await root(`{ item(id: "${id}") { ${fields} } }`)).item;
  return Object.assign(ask, { root });
}
