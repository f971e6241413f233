// What editors read: workflow, versions, sharing and aliases.

import { badInput, missing } from '../../../schema/errors.ts';
import { listAliases } from '../../site/content/aliases.ts';
import { itemAtVersion, stepsOf, versionsOf } from '../../site/content/history.ts';
import { previewDeletion } from '../../site/content/remove.ts';
import { sharingOf } from '../../site/content/sharing.ts';
import { transitionsFor } from '../../site/content/transition.ts';
import type { Gate } from '../../site/gate.ts';
import { may } from '../../site/security/rights.ts';
import { addableTypes } from '../../site/types/addable.ts';
import { fieldTerms, vocabularyTerms } from '../../site/types/vocabularies.ts';
import type { Item } from '../../store/records.ts';
import { given } from '../inputs.ts';
import { inSteps } from '../later.ts';
import type { Resolvers } from '../resolvers.generated.ts';
import { findItem } from './query.ts';

function rootOf(gate: Gate): Item {
  const root = gate.byPath('/');
  if (!root) throw missing('There is no item /.');
  return root;
}

export function slice<T>(
  gate: Gate,
  entries: T[],
  first: number | null,
  offset: number | null,
): T[] {
  const [count, start] = [first ?? 25, offset ?? 0];
  if (count < 0 || start < 0 || count > gate.limits.first)
    throw badInput(
      `\`first\` is 0 to ${gate.limits.first} (limits.first), and \`offset\` 0 or more.`,
    );
  gate.spend(Math.ceil(entries.length / 100));
  return entries.slice(start, start + count);
}

export const editingResolvers: Resolvers = {
  Query: {
    editing: (_, args, { gate }) => findItem(gate, args) ?? null,
    aliases(_, { first, offset, ...filter }, { gate }) {
      const entries = listAliases(gate, rootOf(gate), given(filter));
      return { totalCount: entries.length, nodes: slice(gate, entries, first, offset) };
    },
    vocabulary: (_, { name, text }, { gate }) =>
      vocabularyTerms(gate, rootOf(gate), name, text ?? ''),
  },
  Editing: {
    canModify: (item, _, { gate }) => may.modify(gate, item),
    canDelete: (item, _, { gate }) => may.delete(gate, item),
    addableTypes: (item, _, { gate }) => addableTypes(gate, item).map((type) => type.portalType),
    transitions: (item, _, { gate }) =>
      transitionsFor(gate, item).map(({ id, title }) => ({ token: id, title })),
    workflowHistory: (item, _, { gate }) => stepsOf(gate, item),
    versions: (item, _, { gate }) => versionsOf(gate, item).map((note) => ({ ...note, item })),
    sharing(item, { search }, { gate }) {
      const { inherit, availableRoles, entries } = sharingOf(gate, item, search ?? '');
      return {
        inherit,
        availableRoles: availableRoles.map(({ id }) => id),
        entries: entries.map((entry) => ({
          ...entry,
          principal: entry.id,
          isGroup: entry.type === 'group',
        })),
      };
    },
    aliases: (item, _, { gate }) =>
      listAliases(gate, item, {}).filter(({ redirectTo }) => redirectTo === item.path),
    deletionPreview: (item, _, { gate }) => inSteps(gate, previewDeletion(gate, item)),
    terms: (item, { field, text }, { gate }) => fieldTerms(gate, item, field, text ?? ''),
  },
  ContentVersion: { content: ({ item, number }, _, { gate }) => itemAtVersion(gate, item, number) },
};
