// A behavior's fields are the same in every type, but a type may say what its new items start with.
import type { TypeField } from '../../../schema/content-type.ts';
import type { TypeDefinition } from '../../../schema/definitions.ts';
import { badInput, DexgateError } from '../../../schema/errors.ts';
import { traitsOf, values } from '../../../schema/fields/index.ts';
import { type Json, own } from '../../../schema/json.ts';
import { accept, isEmpty } from '../content/accept-value.ts';
import type { Edit } from '../edit.ts';
import { same } from '../writer.ts';

/** These are worked out for each new item. Volto's layout editor sends back what it was shown. */
const WORKED_OUT = ['language', 'start', 'end'];

/** `null` goes back to the behavior's own default. Items that exist stay as they are. */
export function setPreset(edit: Edit, type: TypeDefinition, field: TypeField, given: Json): void {
  const { name } = field;
  if (WORKED_OUT.includes(name)) return;
  const { [name]: _, ...others } = type.presets ?? {};
  type.presets = others;
  if (isEmpty(given) || same(field.default, given)) return;
  if (traitsOf(field).isFile || values.index(field)?.references || /^(id|changeNote)$/.test(name))
    throw badInput(`Field ${name} has no default.`);
  try {
    const before = own(edit.gate.model.type(type.portalType).presets ?? {}, name) ?? null;
    type.presets = { ...others, [name]: accept(edit, given, field, before, []) };
  } catch (error) {
    if (!(error instanceof DexgateError) || error.code !== 'BAD_INPUT') throw error;
    throw badInput(`Field ${name}: the default is not allowed: ${error.message}`);
  }
}
