import { type DocumentNode, Kind, type NameNode, visit } from 'graphql';
import { CORE_TYPE_NAMES } from './core.ts';

const LATER_NAMES = CORE_TYPE_NAMES.filter((name) => name.startsWith('_'));

/**
 * A site or an add-on may already have a type of the name that a later release brings. So the core
 * SDL writes `_SiteSettings`, which no generated name can be, and it becomes `SiteSettings` wherever
 * that name is free.
 */
export function withPlainNames(document: DocumentNode, moreNames: string[] = []) {
  const taken = new Set(
    document.definitions.flatMap((node) =>
      node.kind.endsWith('Definition') && 'name' in node ? (node.name?.value ?? []) : [],
    ),
  );
  const later = [...LATER_NAMES, ...moreNames];
  const plain = new Set(later.filter((name) => !taken.has(name.slice(1))));
  const nameOf = (name: string): string => (plain.has(name) ? name.slice(1) : name);
  const rename = (node: NameNode) =>
    plain.has(node.value) ? { ...node, value: nameOf(node.value) } : undefined;
  return { document: visit(document, { Name: rename }), nameOf };
}

/** Those that came after the first release, when an add-on may already have had the name. */
export const LATER_MUTATIONS = [
  ...['changeSettings', 'sendContactMessage', 'changeLayout', 'lockContent', 'unlockContent'],
  ...['checkOutContent', 'checkInContent', 'discardWorkingCopy'],
  ...['linkTranslation', 'unlinkTranslation'],
];

/** Drops each later mutation that an add-on defines too. The core SDL comes first in `document`. */
export function withoutTakenMutations(document: DocumentNode): DocumentNode {
  const fields = document.definitions.flatMap((node) =>
    node.kind === Kind.OBJECT_TYPE_EXTENSION && node.name.value === 'Mutation'
      ? (node.fields ?? [])
      : [],
  );
  const ours = LATER_MUTATIONS.flatMap((name) => {
    const named = fields.filter((field) => field.name.value === name);
    return named.length > 1 ? named.slice(0, 1) : [];
  });
  if (ours.length === 0) return document;
  return visit(document, { FieldDefinition: (node) => (ours.includes(node) ? null : undefined) });
}
