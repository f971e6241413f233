import { type DocumentNode, type NameNode, visit } from 'graphql';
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
