// plone.supermodel XML: the fields of a type.

import type { Field, Fieldset, Term } from '../definitions.ts';
import { messageOf, type Warn } from '../errors.ts';
import { kindOfClass, traitsOf, values } from '../fields/index.ts';
import { isObject, type Json, type JsonObject, mapValues } from '../json.ts';
import {
  childNamed,
  childrenNamed,
  childText,
  type Element,
  faultAt,
  isTrue,
  placeOf,
  requiredAttribute,
} from './xml.ts';

export interface Schema {
  fields: Field[];
  fieldsets: Fieldset[];
}

const oneLine = (text: string | undefined): string | undefined => text?.replace(/\s+/g, ' ');

function numberIn(element: Element, name: string): number | undefined {
  const value = Number(childText(element, name));
  return Number.isFinite(value) ? value : undefined;
}

function termsOf(element: Element): Term[] | undefined {
  const listed = childrenNamed(childNamed(element, 'values'), 'element').map((term) => {
    const token = term.attributes.get('key') ?? term.text.trim();
    return { token, title: term.text.trim() || token };
  });
  return listed.length > 0 ? listed : undefined;
}

function literal(element: Element): Json {
  const entries = childrenNamed(element, 'element');
  if (entries.length === 0) return element.text.trim();
  if (!entries.every((entry) => entry.attributes.has('key'))) return entries.map(literal);
  return Object.fromEntries(entries.map((entry) => [entry.attributes.get('key'), literal(entry)]));
}

function defaultOf(element: Element, field: Field, warn: Warn): Json | undefined {
  const declared = childNamed(element, 'default');
  const value = declared && literal(declared);
  if (!declared || !value || value === 'None') return undefined;
  try {
    return values.parse(
      field.kind === 'json' && typeof value === 'string' ? JSON.parse(value) : value,
      field,
    );
  } catch (error) {
    warn(`${placeOf(declared)}: the default of ${field.name} is ignored: ${messageOf(error)}.`);
    return undefined;
  }
}

/** A hint is plain (`true`) or a list for single forms (`my.IForm:true`); only edit forms count. */
function formHint(element: Element, name: string): string | undefined {
  const parts = element.attributes.get(`form:${name}`)?.trim().split(/\s+/) ?? [];
  const part =
    parts.findLast((entry) => /\.IEditForm:/.test(entry)) ??
    parts.find((entry) => !entry.includes(':') || /\.(IForm|Interface):/.test(entry));
  return part?.slice(part.lastIndexOf(':') + 1);
}

/** The elements inside `form:widget`. Their values are text, unless they are written as JSON. */
function widgetOptionsOf(element: Element): JsonObject | undefined {
  const typed = (value: Json): Json => {
    if (isObject(value)) return mapValues(value, typed);
    if (typeof value !== 'string') return value;
    try {
      return JSON.parse(/^(True|False)$/.test(value) ? value.toLowerCase() : value);
    } catch {
      return value;
    }
  };
  const options = (childNamed(element, 'widget')?.children ?? [])
    // Clients expect a link here, which the field's own vocabulary gives.
    .filter(({ name }) => name !== 'vocabulary')
    .map((option) => [option.name, typed(literal(option))]);
  return options.length > 0 ? Object.fromEntries(options) : undefined;
}

function hintsOf(element: Element): Partial<Field> {
  const attribute = (name: string): string | undefined =>
    element.attributes.get(name)?.trim() || undefined;
  const mode = formHint(element, 'mode');
  return {
    widget: attribute('form:widget') ?? childNamed(element, 'widget')?.attributes.get('type'),
    widgetOptions: widgetOptionsOf(element),
    omitted: isTrue(formHint(element, 'omitted')) || undefined,
    mode: mode === 'input' || mode === 'display' || mode === 'hidden' ? mode : undefined,
    before: attribute('form:before'),
    after: attribute('form:after'),
    primary: isTrue(attribute('marshal:primary')) || undefined,
    searchable: isTrue(attribute('indexer:searchable')) || undefined,
    readPermission: attribute('security:read-permission'),
    writePermission: attribute('security:write-permission'),
  };
}

function readField(element: Element, name: string, warn: Warn): Field {
  const className = requiredAttribute(element, 'type');
  const kind = kindOfClass(className);
  if (!kind)
    warn(`Unknown field class ${className}: such fields take their kind from the content.`);
  const valueType = childNamed(element, 'value_type');
  const { hasEntries, hasColumns } = kind ? traitsOf({ kind }) : {};
  const item = valueType && hasEntries ? readField(valueType, name, warn) : undefined;
  const field: Field = {
    name,
    kind: kind ?? 'json',
    title: oneLine(childText(element, 'title')),
    description: oneLine(childText(element, 'description')),
    required: isTrue(childText(element, 'required') ?? 'True'),
    readonly: isTrue(childText(element, 'readonly')) || undefined,
    min: numberIn(element, 'min'),
    max: numberIn(element, 'max'),
    minLength: numberIn(element, 'min_length'),
    maxLength: numberIn(element, 'max_length'),
    terms: termsOf(element),
    vocabulary: childText(element, 'vocabulary') ?? childText(element, 'source'),
    item,
    ...hintsOf(element),
  };
  if (item?.kind === 'relation') return { ...field, kind: 'relationList', item: undefined };
  if (hasColumns) field.columns = readRow(element, warn);
  const unread = !kind || item?.inferred || (hasEntries && !item) || (hasColumns && !field.columns);
  return unread
    ? { ...field, inferred: 'pending' }
    : { ...field, default: defaultOf(element, field, warn) };
}

/** A row's cells are inline fields or, more often, a Python interface. */
function readRow(element: Element, warn: Warn): Field[] | undefined {
  const schema = childNamed(element, 'schema');
  const cells = childrenNamed(schema, 'field').map((cell) =>
    readField(cell, requiredAttribute(cell, 'name'), warn),
  );
  if (cells.length > 0) return cells;
  warn(
    `The row schema ${schema?.text.trim() ?? ''} is Python: its columns are taken from the content.`,
  );
  return undefined;
}

export function readSupermodel(model: Element, warn: Warn): Schema {
  if (model.name !== 'model') throw faultAt(model, `expected <model>, found <${model.name}>`);
  // Dexterity uses the unnamed schema; named ones serve other Python code.
  const schemas = childrenNamed(model, 'schema');
  const schema = schemas.find((candidate) => !candidate.attributes.get('name')) ?? schemas[0];
  const basedOn = schema?.attributes.get('based-on');
  if (basedOn) warn(`The base schema ${basedOn} is Python: its fields are taken from the content.`);

  const fields = new Map<string, Field>();
  const fieldsets = new Map<string, Fieldset>();
  const add = (element: Element, fieldset?: string): void => {
    const name = requiredAttribute(element, 'name');
    fields.set(name, { ...readField(element, name, warn), fieldset });
  };
  for (const element of schema?.children ?? []) {
    if (element.name === 'field') add(element);
    if (element.name !== 'fieldset') continue;
    const id = requiredAttribute(element, 'name');
    const { attributes } = element;
    if (!fieldsets.has(id))
      fieldsets.set(id, {
        id,
        title: attributes.get('label') ?? id,
        description: attributes.get('description'),
      });
    for (const field of childrenNamed(element, 'field'))
      add(field, id === 'default' ? undefined : id);
  }
  return { fields: [...fields.values()], fieldsets: [...fieldsets.values()] };
}
