// The settings in a profile's `registry.xml`.
import type { ModelDefinition } from '../definitions.ts';
import { DexgateError, type Warn } from '../errors.ts';
import { type Json, stringsOf } from '../json.ts';
import { RECORDS, type RegistryRecord, readRecord } from '../settings/records.ts';
import { type Settings, settingsOf, withSettings } from '../settings/settings.ts';
import { childNamed, childrenNamed, type Element, isRemoved, isTrue, placeOf } from './xml.ts';

/** A `not-have` or `not-installed` condition marks what is meant for an older Plone. */
const applies = (element: Element): boolean =>
  !isRemoved(element) && !element.attributes.get('condition')?.trim().startsWith('not-');

/** Each value with the name of its record, from `<record>` and from `<records>`. */
function valuesIn(root: Element): [name: string, value: Element][] {
  return root.children.filter(applies).flatMap((element): [string, Element][] => {
    const { attributes } = element;
    const prefix = attributes.get('prefix') ?? attributes.get('interface');
    if (element.name === 'records')
      return childrenNamed(element, 'value').map((value) => [
        `${prefix}.${value.attributes.get('key')}`,
        value,
      ]);
    const value = element.name === 'record' && childNamed(element, 'value');
    return value ? [[attributes.get('name') || `${prefix}.${attributes.get('field')}`, value]] : [];
  });
}

function readValue(value: Element, record: RegistryRecord, settings: Settings): Json {
  if (record.form === 'flag') return isTrue(value.text);
  if (record.form === 'text') return value.text.trim() || null;
  const given = childrenNamed(value, 'element').map((element) => element.text.trim());
  const keepsEarlier = /^(false|no|0)$/i.test(value.attributes.get('purge') ?? '');
  const earlier = record.listOf?.(settings) ?? stringsOf(settings[record.setting]);
  return [...new Set([...(keepsEarlier ? earlier : []), ...given])];
}

export function applyRegistry(root: Element, base: ModelDefinition, warn: Warn): ModelDefinition {
  let model = base;
  for (const [name, value] of applies(root) ? valuesIn(root) : []) {
    const record = RECORDS.get(name);
    if (!record) continue;
    try {
      model = withSettings(model, readRecord(record, readValue(value, record, settingsOf(model))));
    } catch (error) {
      if (!(error instanceof DexgateError)) throw error;
      warn(`${placeOf(value)}: ${name} is left as it was: ${error.message}.`);
    }
  }
  return model;
}
