// The part of the GraphQL schema that every site shares.
import { readdirSync, readFileSync } from 'node:fs';
import { type ASTNode, type DocumentNode, parse, print } from 'graphql';

const folder = new URL('./core/', import.meta.url);

export const CORE_SDL: string = readdirSync(folder)
  .sort()
  .map((file) => readFileSync(new URL(file, folder), 'utf8'))
  .join('\n');

const core: DocumentNode = parse(CORE_SDL);

export const CORE_TYPE_NAMES: string[] = core.definitions.flatMap((node) =>
  'name' in node && node.name ? [node.name.value] : [],
);

/** The fields of a core type, each with its SDL. */
export function coreFields(typeName: string): Map<string, string> {
  const fields = core.definitions.flatMap(
    (node): readonly (ASTNode & { name: { value: string } })[] =>
      'fields' in node && node.name.value === typeName ? (node.fields ?? []) : [],
  );
  return new Map(fields.map((field) => [field.name.value, print(field)]));
}
