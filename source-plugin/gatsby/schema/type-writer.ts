import { isObject, type UnknownObject } from '../../../schema/json.ts';
import { graphqlName, typeOf } from './field-types.ts';

/** Deeper or wider data is free-form, and would swell the schema. */
const MAX_DEPTH = 4;
const MAX_KEYS = 100;

export function fieldSdl(name: string, type: string, key = name): string {
  const proxy = key === name ? '' : ` @proxy(from: ${JSON.stringify(key)})`;
  const directive = { Date: ' @dateformat', File: ' @link' }[type.replace(/\W/g, '')];
  return `${name}: ${type}${proxy}${directive ?? ''}`;
}

/** The values that each key has in some objects. */
export function valuesByKey(objects: UnknownObject[]): Map<string, unknown[]> {
  const found = new Map<string, unknown[]>();
  for (const object of objects) {
    for (const [key, value] of Object.entries(object)) {
      const values = found.get(key) ?? [];
      values.push(value);
      found.set(key, values);
    }
  }
  return found;
}

/** Gives types to data, and collects the definitions that nested data needs. */
export function typeWriter() {
  const definitions: string[] = [];

  function typeFor(name: string, values: unknown[], depth = 0): string {
    const plain = typeOf(values);
    if (plain !== 'JSON' || depth >= MAX_DEPTH) return plain;
    const given = values.filter((value) => value !== null && value !== undefined);
    if (given.every(isObject)) return objectType(name, given, depth);
    const rows = given.flat();
    const isTable = given.every(Array.isArray) && rows.every(isObject);
    const row = isTable ? objectType(name, rows.filter(isObject), depth) : 'JSON';
    return row === 'JSON' ? row : `[${row}]`;
  }

  function objectType(name: string, objects: UnknownObject[], depth = 0): string {
    const keys = valuesByKey(objects);
    if (keys.size === 0 || keys.size > MAX_KEYS) return 'JSON';
    const byName = new Map([...keys].map((entry) => [graphqlName(entry[0]), entry]));
    const fields = [...byName].map(([field, [key, values]]) =>
      fieldSdl(field, typeFor(nestedName(name, field), values, depth + 1), key),
    );
    definitions.push(`type ${name} @dontInfer { ${fields.join('\n')} }`);
    return name;
  }

  return { definitions, typeFor, objectType };
}

/** The last part keeps it apart from the types that Gatsby derives, such as `…FilterInput`. */
export function nestedName(type: string, field: string): string {
  return `${type}__${field}_`;
}
