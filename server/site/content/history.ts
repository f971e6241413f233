// What has happened to an item: its versions and its workflow's steps.

import { formatMoment, parseMoment } from '../../../schema/dates.ts';
import { missing } from '../../../schema/errors.ts';
import { isObject, type JsonObject, own, stringsOf, textOf } from '../../../schema/json.ts';
import { SEE_VERSIONS } from '../../../schema/permissions.ts';
import type { Item, VersionNote } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { fitValues } from '../field-values.ts';
import type { Gate } from '../gate.ts';
import { currentMoment } from '../moments.ts';
import { workflowOf } from '../security/workflow.ts';

/** An imported item's values count as its first version. */
const noteOf = (item: Item): VersionNote =>
  item.version ?? {
    number: 0,
    at: item.modified,
    actor: stringsOf(item.fields.creators)[0] ?? null,
    comment: 'Initial version',
  };

/** Puts the item's present values into its history, and gives the note for those that follow. */
export function archive(
  store: Store,
  item: Item,
  actor: string | null,
  comment: string,
): VersionNote {
  const note = noteOf(item);
  store.tables.versions.putSync([item.id, note.number], {
    ...note,
    fields: { ...item.fields, ...store.annex(item.id).kept },
  });
  const steps = recordedSteps({ store, model: store.model }, item).length;
  return { number: note.number + 1, at: currentMoment(), actor, comment, steps };
}

/** Who made the item. */
export const firstActor = (store: Store, item: Item): string | null =>
  (store.tables.versions.get([item.id, 0]) ?? noteOf(item)).actor;

/** Newest first. */
export function versionsOf(gate: Gate, item: Item): VersionNote[] {
  gate.require(SEE_VERSIONS, item);
  const earlier = gate.store.tables.versions
    .getRange({ start: [item.id], end: [item.id + 1] })
    .map(({ value: { fields: _, ...note } }) => note);
  const notes = [...earlier, noteOf(item)].reverse();
  gate.spend(notes.length);
  return notes;
}

const past = new WeakSet<Item>();

/** The item with its values of that time, under today's model and permissions. */
export function itemAtVersion(gate: Gate, item: Item, number: number): Item {
  gate.require(SEE_VERSIONS, item);
  if (number === noteOf(item).number) return item;
  const stored = Number.isSafeInteger(number)
    ? gate.store.tables.versions.get([item.id, number])
    : undefined;
  if (!stored) throw missing(`${item.path} has no version ${number}.`);
  const { fields, ...version } = stored;
  const snapshot = {
    ...item,
    version,
    modified: version.at,
    fields: fitValues(fields, gate.typeOf(item), () => {}).fields,
  };
  past.add(snapshot);
  return snapshot;
}

/** An earlier version's files have addresses of their own. */
export const versionSuffix = (item: Item): string =>
  past.has(item) ? `/@history/${noteOf(item).number}` : '';

export interface WorkflowStep {
  /** `null` for the item's creation. */
  transition: string | null;
  transitionTitle: string;
  state: string;
  stateTitle: string;
  actor: string | null;
  comment: string;
  at: string;
}

export function recordedSteps(gate: Pick<Gate, 'store' | 'model'>, item: Item): JsonObject[] {
  const history = gate.store.annex(item.id).extras.workflow_history;
  const steps = isObject(history)
    ? own(history, item.workflow ?? workflowOf(item, gate.model)?.id ?? '')
    : undefined;
  return Array.isArray(steps) ? steps.filter(isObject) : [];
}

function describeStep(gate: Gate, item: Item, step: JsonObject): WorkflowStep {
  const workflow = workflowOf(item, gate.model);
  const [transition, state] = [textOf(step.action) ?? null, textOf(step.review_state) ?? ''];
  return {
    transition,
    transitionTitle:
      transition === null
        ? 'Create'
        : (own(workflow?.transitions ?? {}, transition)?.title ?? transition),
    state,
    stateTitle: own(workflow?.states ?? {}, state)?.title ?? state,
    actor: textOf(step.actor) ?? null,
    comment: textOf(step.comments) ?? '',
    at: formatMoment(parseMoment(String(step.time)) ?? Date.parse(item.created)),
  };
}

/** Oldest first. Reviewers' comments are for those who work on the item. */
export const stepsOf = (gate: Gate, item: Item): WorkflowStep[] =>
  gate.can(SEE_VERSIONS, item)
    ? recordedSteps(gate, item).map((step) => describeStep(gate, item, step))
    : [];

/** For the editor who has just made it. */
export const lastStep = (gate: Gate, item: Item): WorkflowStep =>
  describeStep(gate, item, recordedSteps(gate, item).at(-1) ?? {});
