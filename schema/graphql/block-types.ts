// The GraphQL types of the kinds of block, for the server and for Gatsby.
import type { BlockKind, Fields, FieldType, ValueType } from '../page/block.ts';
import { unknown } from '../page/blocks/unknown.ts';
import type { BlockKinds } from '../page/kinds.ts';
import { coreFields } from './core.ts';
import { camelCase, Namespace } from './naming.ts';

export interface BlockTypeField {
  name: string;
  about: string | undefined;
  /** Its key among the block's or the row's values. */
  key: string;
  /** `pictureUrl` is a picture's address, which one from another site has too. */
  of: ValueType | 'pictureUrl' | { row: string };
  /** How many lists lie around the value. */
  lists: number;
}

export interface BlockType {
  name: string;
  about?: string;
  /** A row has none. */
  kind?: BlockKind;
  fields: BlockTypeField[];
}

// Apollo and urql take an object with an `id` to be the same wherever it turns up.
const RESERVED = ['id', ...coreFields('_BodyBlock').keys()];

export function planBlockTypes(kinds: BlockKinds): BlockType[] {
  const types = new Map<string, BlockType>();

  function unwrap(type: FieldType, lists = 0): Pick<BlockTypeField, 'of' | 'lists'> {
    if (typeof type === 'string') return { of: type, lists };
    if ('listOf' in type) return unwrap(type.listOf, lists + 1);
    types.set(type.name, { name: type.name, fields: plan(type.fields, ['id']) });
    return { of: { row: type.name }, lists };
  }

  function plan(fields: Fields, reserved: string[]): BlockTypeField[] {
    const names = new Namespace(reserved);
    const planned = Object.entries(fields).map(([key, { type, about }]) => ({
      ...{ name: names.claim(camelCase(key), 'Field'), about, key },
      ...unwrap(type),
    }));
    return planned.flatMap((field): BlockTypeField[] => {
      if (field.of !== 'picture' || field.lists > 0) return [field];
      const about = `The address of \`${field.name}\`, or of a picture on another site.`;
      const name = names.claim(`${field.name}Url`, 'Field');
      return [field, { ...field, name, about, of: 'pictureUrl' }];
    });
  }

  for (const kind of new Set([...kinds.values(), unknown])) {
    const { name, about } = kind;
    types.set(name, { name, about, kind, fields: plan(kind.fields, RESERVED) });
  }
  return [...types.values()];
}

/** `[Slide!]!` for a list of `Slide`. */
export const inLists = (type: string, lists: number): string =>
  lists === 0 ? type : `[${inLists(type, lists - 1).replace(/!?$/, '!')}]!`;
