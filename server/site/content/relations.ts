// Relations as a list of their own, drawn from the fields that hold them.

import { badInput } from '../../../schema/errors.ts';
import { traitsOf, values } from '../../../schema/fields/index.ts';
import { stringsOf } from '../../../schema/json.ts';
import { EVERYTHING, linksIndex, type Query, type Search } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Steps } from '../../store/transactions.ts';
import type { Edit } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { linkedUids } from '../search/index-entries.ts';
import { updateContent } from './update.ts';

/** Plone's name for a link in text or in a block. */
const LINK = 'isReferencing';

/** Its ends are UIDs. */
export interface Relation {
  name: string;
  source: string;
  target: string;
}

export interface RelationFilter {
  name?: string;
  sources?: Search;
  targets?: string[];
}

function* pointersOf(gate: Gate, item: Item): Generator<[name: string, uid: string]> {
  const linked = new Set<string>();
  for (const field of gate.typeOf(item).fields.values()) {
    const value = gate.value(item, field.name);
    for (const uid of values.relations(value, field)) yield [field.name, uid];
    for (const uid of linkedUids(value, field)) linked.add(uid);
  }
  for (const uid of linked) yield [LINK, uid];
}

/** Those whose two ends, and whose field, the viewer may see. */
export function* findRelations(gate: Gate, filter: RelationFilter): Steps<Relation[]> {
  const { sources = { query: EVERYTHING } } = filter;
  const targets = filter.targets && new Set(filter.targets);
  const linking: Query = targets
    ? gate.linkingTo([...targets])
    : {
        or: ['', ...gate.model.guards].map((guard) => ({
          index: linksIndex(guard),
          hasTerms: true,
        })),
      };
  const relations: Relation[] = [];
  const matches = gate.search({ ...sources, query: { and: [sources.query, linking] } });
  for (const source of gate.each(matches)) {
    for (const [name, target] of pointersOf(gate, source)) {
      const isWanted = name === (filter.name ?? name) && (targets?.has(target) ?? true);
      if (isWanted && gate.canReach(target)) relations.push({ name, source: source.uid, target });
    }
    yield;
  }
  return relations;
}

/** It edits the source's field, so the usual permissions and checks apply. */
export function* setRelation(
  edit: Edit,
  { name, source, target }: Relation,
  present: boolean,
): Steps {
  const { gate } = edit;
  const item = edit.find(source);
  const field = gate.typeOf(item).fields.get(name);
  if (!field?.index?.references) throw badInput(`${item.path} has no relation field "${name}".`);
  const held = stringsOf([gate.value(item, name)].flat()).filter((uid) => gate.canReach(uid));
  if (held.includes(target) === present) return;
  const uids = present ? [...held, target] : held.filter((uid) => uid !== target);
  const value = traitsOf(field).refersToMany ? uids : (uids.at(-1) ?? null);
  yield* updateContent(edit, item, { fields: { [name]: value } });
}

export const isEditable = ({ name }: Relation): boolean => name !== LINK;
