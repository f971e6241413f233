import { asList, asString, isObject } from '../../../schema/json.ts';
import { typeName } from '../../nodes/type-name.ts';
import { hasStatus } from '../../source-error.ts';
import type { Site } from '../../traversal/site.ts';

/** The GraphQL type of each field, by node type and Plone's field name; null if only data tells. */
export type Model = Map<string, Map<string, string | null>>;

const BY_FACTORY = new Map([
  ['Rich Text', 'PloneRichText'],
  ['File', 'File'],
  ['Image', 'File'],
  ['Relation Choice', 'PloneSummary'],
  ['Relation List', '[PloneSummary]'],
  ['Choice', 'PloneTerm'],
  ['Date', 'Date'],
  ['Date/Time', 'Date'],
  ['JSONField', 'JSON'],
]);

const BY_JSON_TYPE = new Map([
  ['string', 'String'],
  ['boolean', 'Boolean'],
  ['integer', 'Int'],
  ['number', 'Float'],
]);

/** Empty where `@types` is closed, as Plone's is to visitors. */
export async function readModel(site: Site, warn: (message: string) => void): Promise<Model> {
  const address = `${site.settings.baseUrl}/@types`;
  const list = await site.client.getJson(address).catch((error: unknown) => {
    if (!hasStatus(error, 401, 403, 404)) throw error;
  });

  async function readType(entry: unknown) {
    // Older versions of plone.restapi give no `id`.
    const segment = asString(isObject(entry) && entry['@id']).split('/@types/')[1];
    if (!segment) return [];
    const portalType = segment.replaceAll('%20', ' ');
    const schema = await site.client.getJson(`${address}/${segment}`).catch((error: unknown) => {
      if (!hasStatus(error, 401, 403, 404, 500)) throw error;
      warn(`The fields of ${portalType} are taken from its items. ${error.message}`);
    });
    const properties = isObject(schema) && isObject(schema.properties) ? schema.properties : {};
    const fields = Object.entries(properties).map(([key, field]) => [key, typeOf(field)] as const);
    const name = portalType === 'Plone Site' ? 'PloneSite' : typeName(portalType);
    return [[name, new Map(fields)] as const];
  }

  return new Map((await Promise.all(asList(list).map(readType))).flat());
}

function typeOf(field: unknown): string | null {
  if (!isObject(field)) return null;
  const known = BY_FACTORY.get(asString(field.factory)) ?? BY_JSON_TYPE.get(asString(field.type));
  if (known || field.type !== 'array') return known ?? null;
  const entry = typeOf(field.items);
  return entry && `[${entry}]`;
}
