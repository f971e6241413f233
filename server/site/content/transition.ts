import type { WorkflowTransition } from '../../../schema/definitions.ts';
import { DexgateError, refuseFaults } from '../../../schema/errors.ts';
import { isObject, type JsonObject, own } from '../../../schema/json.ts';
import { MODIFY, SEE_VERSIONS, VIEW } from '../../../schema/permissions.ts';
import { below } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Steps } from '../../store/transactions.ts';
import { type Edit, infoOf } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { currentMoment } from '../moments.ts';
import { rolesOn } from '../security/access.ts';
import { storedOriginalOf } from '../security/checked-out.ts';
import { stateOf, workflowOf } from '../security/workflow.ts';
import { recordedSteps } from './history.ts';
import { acceptFields } from './input.ts';

/** Each kind of guard that is given must pass, by any one of its entries. */
function passes(
  gate: Gate,
  item: Item,
  { permissions = [], roles = [], groups = [], expression }: WorkflowTransition['guard'],
): boolean {
  const held = rolesOn(gate.store, gate.viewer, item);
  if (held.includes('Manager')) return true;
  // We cannot run TALES, so its guard stays shut. With no guard at all, Zope would let visitors in.
  if (expression) return false;
  if (permissions.length + roles.length + groups.length === 0) return gate.can(MODIFY, item);
  const any = (names: string[], test: (name: string) => boolean): boolean =>
    names.length === 0 || names.some(test);
  return (
    any(permissions, (name) => gate.can(name, item)) &&
    any(roles, (name) => held.includes(name)) &&
    any(groups, (name) => gate.viewer.ids.includes(name))
  );
}

export function transitionsFor(gate: Gate, item: Item): (WorkflowTransition & { id: string })[] {
  const transitions = workflowOf(item, gate.model)?.transitions ?? {};
  return (stateOf(item, gate.model)?.transitions ?? []).flatMap((id) => {
    const transition = own(transitions, id);
    return transition && passes(gate, item, transition.guard) ? [{ ...transition, id }] : [];
  });
}

export interface Transitioning {
  transition: string;
  comment?: string;
  /** `effective` and `expires`, set in the same step. */
  dates?: JsonObject;
  /** Also every item inside that offers the editor this transition. */
  includeChildren?: boolean;
  /** As in Plone's REST API, an item that is already where the transition leads is no error. */
  mayRepeat?: boolean;
}

function apply(
  edit: Edit,
  subject: Item,
  { transition, comment = '', dates = {} }: Transitioning,
  target: string,
): void {
  const { gate, writer } = edit;
  const [from, to] = [subject.state ?? '', target || (subject.state ?? '')];
  edit.emit('beforeTransition', subject.portalType, () => ({
    item: infoOf(subject),
    transition,
    from,
    to,
  }));
  const item = edit.current(subject);
  const { fields, faults } = acceptFields(edit, item, dates, false);
  refuseFaults(faults);
  // These dates are saved without a new version, so the writer would not take them for an edit.
  if (Object.entries(fields).some(([name, date]) => date !== (item.fields[name] ?? null)))
    edit.context.rules.requireUnlocked(item);
  const workflow = workflowOf(item, gate.model);
  const now = currentMoment();
  const view = own(workflow?.states ?? {}, to)?.permissions ?? {};
  // As Plone's REST API does, so that listings by date have one to go by.
  const opens =
    view.View?.roles.includes('Anonymous') && gate.typeOf(item).fields.get('effective')?.core;
  if (
    opens &&
    !fields.effective &&
    !item.fields.effective &&
    !(String(fields.expires ?? item.fields.expires) < now)
  )
    fields.effective = now;

  const annex = writer.store.annex(item.id);
  const step = {
    action: transition,
    actor: edit.userId,
    comments: comment,
    review_state: to,
    time: now,
  };
  const history = {
    ...(isObject(annex.extras.workflow_history) && annex.extras.workflow_history),
    [workflow?.id ?? '']: [...recordedSteps(gate, item), step],
  };
  // The new state decides the permissions that it names, whatever was set on the item.
  // But no state opens a working copy to visitors.
  const isKept = (name: string): boolean =>
    !own(view, name) || (name === VIEW && storedOriginalOf(gate.store, item) !== undefined);
  const permissions =
    item.permissions &&
    Object.fromEntries(Object.entries(item.permissions).filter(([name]) => isKept(name)));
  const changed = {
    ...item,
    state: to,
    workflow: workflow?.id,
    permissions,
    fields: { ...item.fields, ...fields },
  };
  writer.put(
    changed,
    { ...annex, extras: { ...annex.extras, workflow_history: history } },
    transition,
  );
}

export function* transitionContent(edit: Edit, item: Item, request: Transitioning): Steps<Item> {
  const { gate, writer } = edit;
  const offered = (subject: Item) =>
    transitionsFor(gate, subject).find(({ id }) => id === request.transition);
  const move = offered(item);
  const leadsTo = own(workflowOf(item, gate.model)?.transitions ?? {}, request.transition)?.to;
  const isRepeat = request.mayRepeat && leadsTo === item.state && gate.can(SEE_VERSIONS, item);
  if (!move && !isRepeat) {
    const choices =
      transitionsFor(gate, item)
        .map(({ id }) => id)
        .join(', ') || 'none';
    throw new DexgateError(
      'BAD_INPUT',
      `No workflow provides the '${request.transition}' action. Transitions open to you: ${choices}.`,
      { ploneType: 'WorkflowException' },
    );
  }
  // Decided before anything changes, since the first step may take the editor's rights away.
  const steps: [Item, string][] = move ? [[item, move.to]] : [];
  if (request.includeChildren) {
    yield* writer.visit(below(item.path), (child) => {
      const childMove = gate.isAmong(child.readers) && offered(child);
      if (childMove) steps.push([child, childMove.to]);
    });
  }
  for (const [subject, to] of steps) {
    apply(edit, subject, request, to);
    yield;
  }
  yield* writer.visit(below(item.path), (child) => writer.put(child));
  for (const [subject, to] of steps) {
    const from = subject.state ?? '';
    edit.emit('afterTransition', subject.portalType, () => ({
      item: infoOf(edit.current(subject)),
      transition: request.transition,
      from,
      to: to || from,
    }));
    yield;
  }
  return edit.current(item);
}
