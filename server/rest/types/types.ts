// `@types`.

import type { ContentType } from '../../../schema/content-type.ts';
import { DexgateError, unauthorized } from '../../../schema/errors.ts';
import { traitsOf, values } from '../../../schema/fields/index.ts';
import { isObject, type Json, type JsonObject, mapValues, own } from '../../../schema/json.ts';
import { typeSchema } from '../../../schema/type-schema.ts';
import { formDefaults } from '../../site/content/initial-values.ts';
import { may } from '../../site/security/rights.ts';
import { addableTypes } from '../../site/types/addable.ts';
import { Reply, type RestRequest } from '../request.ts';

export function listTypes({ gate, presenter, item }: RestRequest): JsonObject[] {
  if (gate.viewer.userId === null) throw unauthorized();
  const addable = addableTypes(gate, item);
  return [...gate.model.types.values()]
    .filter((type) => type.portalType !== 'Plone Site')
    .sort((a, b) => a.title.localeCompare(b.title, 'en'))
    .map((type) => ({
      '@id': `${presenter.siteUrl}/@types/${type.portalType}`,
      addable: addable.includes(type),
      id: type.portalType,
      immediately_addable: addable.includes(type),
      title: type.title,
    }));
}

/** In stored form, but with links as this viewer gets them: a layout may hold a teaser of a draft. */
const shownDefaults = ({ gate, presenter, item }: RestRequest, type: ContentType): JsonObject =>
  mapValues(formDefaults(gate, item, type), (value, name) => {
    const field = type.fields.get(name);
    const { isFreeForm, isRichText } = field ? traitsOf(field) : {};
    return field && (isFreeForm || isRichText)
      ? values.toRest(value, presenter.view(item, field))
      : value;
  });

export function types(request: RestRequest): Json {
  const { gate, presenter, item, subpath } = request;
  const [portalType, fieldName] = subpath;
  if (portalType === undefined) return listTypes(request);
  const type = gate.model.types.get(portalType);
  if (!type) throw new DexgateError('NOT_FOUND', `Type "${portalType}" could not be found.`);
  const schema = typeSchema(
    type,
    presenter.siteUrl,
    (field) => may.fillIn(gate, item, field),
    shownDefaults(request, type),
  );
  if (fieldName === undefined) return schema;
  const fieldset = [schema.fieldsets]
    .flat()
    .find((entry) => isObject(entry) && entry.id === fieldName);
  const part = (isObject(schema.properties) && own(schema.properties, fieldName)) || fieldset;
  if (!part) throw new DexgateError('NOT_FOUND', `Field "${fieldName}" could not be found.`);
  return part;
}

export function getTypes(request: RestRequest): Json | Reply {
  const json = types(request);
  return request.subpath.length === 0
    ? json
    : new Reply({ json, headers: { 'Content-Type': 'application/json+schema' } });
}
