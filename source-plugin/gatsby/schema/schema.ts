import { asList, isObject, type UnknownObject } from '../../../schema/json.ts';
import { SCHEDULE_FIELD_SDL, SCHEDULE_SDL } from '../events/schedule-field.ts';
import type { GatsbyNode } from '../gatsby-api.ts';
import { pageSdl, type SourceBlocks } from '../page/page-sdl.ts';
import { fieldName, isPluginField, NODE_FIELDS, STOCK_FIELDS } from './content-fields.ts';
import { fits, graphqlName, typeOf } from './field-types.ts';
import { withOwnNames } from './own-names.ts';
import type { Model } from './read-model.ts';
import { fieldSdl, nestedName, typeWriter, valuesByKey } from './type-writer.ts';

const STOCK_TYPES = 'Site Folder Document NewsItem Event Collection Link Image File'.split(' ');
/** `@types` describes the widgets of these, which differ from the values that are served. */
const LOOSELY_DECLARED = new Set(['allow_discussion', 'blocks_layout']);
const COMMON_SDL = [...NODE_FIELDS, ...STOCK_FIELDS]
  .map(([name, type]) => fieldSdl(name, type))
  .join('\n');

const COMPONENT_SDL = `
  _id: String! _path: String! _source: String! items: [PloneSummary!]! nodes: [PloneContent] @link`;
const SUMMARY_SDL = `
  _id: String! _type: String _path: String title: String description: String review_state: String
  items: [PloneSummary] node: PloneContent @link(from: "_id")`;

const SHARED_SDL = `
  type PloneBlock @dontInfer { _id: String! _type: String! config: String! links: [PloneBlockLink!]! }
  type PloneBlockLink @dontInfer { url: String! href: String! node: PloneContent @link }
  type PloneBlocksLayout @dontInfer { items: [String] }
  type PloneRichText @dontInfer {
    html: String!
    react: String!
    nodes: [PloneContent] @link
    data: String!
    content_type: String @proxy(from: "content-type")
    encoding: String
  }
  type PloneTerm @dontInfer { token: String! title: String }
  type PloneBreadcrumbs implements Node @dontInfer { ${COMPONENT_SDL} root: String }
  type PloneNavigation implements Node @dontInfer { ${COMPONENT_SDL} }
`;

type Writer = ReturnType<typeof typeWriter>;

/** The SDL for the nodes of some sites. Stock types and those of the models need no items. */
export function schemaFor(nodes: GatsbyNode[], models: Model[], blocks: SourceBlocks[]): string {
  const content = nodes.filter((node) => '_backlinks' in node);
  const names = new Set([
    ...STOCK_TYPES.map((name) => `Plone${name}`),
    ...models.flatMap((model) => [...model.keys()]),
    ...content.map(({ internal }) => internal.type),
  ]);
  const writer = typeWriter();
  const page = pageSdl(blocks);
  const common = `${COMMON_SDL}\n${withOwnNames(`${page.fields}\n${SCHEDULE_FIELD_SDL}`, names)}`;
  const types = [...names].map((name) => {
    const items = content.filter(({ internal }) => internal.type === name);
    const declared = models.flatMap((model) => [...(model.get(name) ?? [])]);
    const own = ownFields(name, items, declared, writer);
    return `type ${name} implements Node & PloneContent @dontInfer {\n${common}\n${own}\n}`;
  });
  const components = componentsType(content, writer);
  return [
    `interface PloneContent implements Node { ${common} }`,
    SHARED_SDL,
    withOwnNames(page.types + SCHEDULE_SDL, names),
    summaryType(nodes),
    components,
    ...types,
    ...writer.definitions,
  ].join('\n');
}

/** The model decides a field's type, unless some value does not fit it. */
function ownFields(
  name: string,
  items: GatsbyNode[],
  declared: [key: string, type: string | null][],
  writer: Writer,
): string {
  const values = valuesByKey(items);
  const types = new Map(
    declared
      .filter(([key]) => key !== 'id' && key !== 'blocks')
      .map(([key, type]) => [
        fieldName(key, (stock) => stock === type || LOOSELY_DECLARED.has(key)),
        type,
      ]),
  );
  return [...new Set([...types.keys(), ...values.keys()])]
    .filter((field) => !isPluginField(field) && !STOCK_FIELDS.has(field) && field !== 'internal')
    .sort()
    .map((field) => {
      const [type, found] = [types.get(field), values.get(field) ?? []];
      const isRight = type && found.every((value) => fits(type, value));
      return fieldSdl(field, isRight ? type : writer.typeFor(nestedName(name, field), found));
    })
    .join('\n');
}

function componentsType(content: GatsbyNode[], writer: Writer): string {
  const expansions = [...valuesByKey(content.map((node) => node._components).filter(isObject))]
    .filter(([key]) => key !== 'breadcrumbs' && key !== 'navigation')
    .map(([key, values]) => {
      const field = graphqlName(key);
      const name = nestedName('PloneComponents', field);
      // An expansion has a URL, but it is not the summary of an item.
      const type = values.every(isObject)
        ? writer.objectType(name, values)
        : writer.typeFor(name, values);
      return fieldSdl(field, type, key);
    });
  return `type PloneComponents @dontInfer {
    breadcrumbs: PloneBreadcrumbs @link navigation: PloneNavigation @link ${expansions.join('\n')}
  }`;
}

/** A site decides what its summaries hold, such as the `language` of a translation. */
function summaryType(nodes: GatsbyNode[]): string {
  const summariesIn = (value: unknown): UnknownObject[] => {
    if (!isObject(value)) return asList(value).flatMap(summariesIn);
    const inner = Object.values(value).flatMap(summariesIn);
    return '_path' in value && !('internal' in value) ? [value, ...inner] : inner;
  };
  const others = [...valuesByKey(nodes.flatMap(summariesIn))]
    .filter(([key]) => key === graphqlName(key) && !SUMMARY_SDL.includes(` ${key}:`))
    .map(([key, values]) => fieldSdl(key, typeOf(values)));
  return `type PloneSummary @dontInfer { ${SUMMARY_SDL}\n${others.sort().join('\n')} }`;
}
