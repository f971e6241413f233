// An export gives an item's state, but not who may see it. Where the state could mean several
// things, the item gets the most closed of them.
import type { Grants } from '../../../schema/definitions.ts';
import { own, stringsOf, textOf } from '../../../schema/json.ts';
import type { Model } from '../../../schema/model.ts';
import { ACCESS, VIEW } from '../../../schema/permissions.ts';
import { OPENNESS, opennessOf } from '../../../schema/workflows/openness.ts';
import {
  DEFAULT_WORKFLOW,
  STOCK_WORKFLOWS,
  UNKNOWN_STATE,
} from '../../../schema/workflows/stock.ts';
import { workflowOf } from '../../site/security/workflow.ts';
import type { Draft } from '../../store/records.ts';
import { KEPT_WORKFLOW, type PloneItem } from '../plone-item.ts';
import { type LastStep, lastSteps } from './workflow-history.ts';

export interface Reading {
  item: Draft;
  /** Why the item may be more closed here than it was in Plone. */
  doubt?: string;
}

export interface Surroundings {
  model: Model;
  parent: Draft | undefined;
  /** The item as an earlier import left it. */
  before: Draft | undefined;
}

/** `undefined` if the model lacks the workflow, or the workflow lacks the state. */
function opennessIn(model: Model, workflow: string, state: string): number | undefined {
  const found = own(model.workflows.get(workflow)?.states ?? {}, state);
  return found && opennessOf(found);
}

/** Without a history, a folder's policy may have put the item under any of these. */
function guesses(item: Draft, { model, parent, before }: Surroundings): string[] {
  const { workflows, bindings, defaultWorkflow } = model.definition;
  const inUse = [defaultWorkflow, ...Object.values(bindings)];
  const spare = workflows.filter(({ id }) => !inUse.includes(id));
  const told = [before, parent].map((other) => other?.keepsWorkflow && other.workflow);
  const ids = stringsOf([
    ...told,
    model.bindingOf(item.portalType),
    ...[...STOCK_WORKFLOWS, ...spare].map(({ id }) => id),
  ]);
  return [...new Set(ids)].filter(
    (id) => !model.workflows.has(id) || opennessIn(model, id, item.state ?? '') !== undefined,
  );
}

/** Picks the workflow by which the item's state is read. */
function chooseWorkflow(
  item: Draft,
  state: string,
  named: string[],
  around: Surroundings,
): Reading {
  const { model } = around;
  const candidates = named.length > 0 ? named : guesses(item, around);
  // An unknown workflow comes after those that close the item for certain: they stay closed.
  const rank = (id: string): number => opennessIn(model, id, state) ?? OPENNESS.members + 0.5;
  const [workflow, ...others] = candidates.toSorted((a, b) => rank(a) - rank(b));
  if (workflow === undefined) return { item, doubt: `no known workflow has the state "${state}"` };

  const openness = opennessIn(model, workflow, state);
  const kept = { ...item, workflow, keepsWorkflow: true };
  if (openness === undefined) {
    const doubt = model.workflows.has(workflow)
      ? `the workflow ${workflow} has no state "${state}" here`
      : `the workflow ${workflow} is unknown`;
    return { item: kept, doubt };
  }
  const unknown = others.find((id) => opennessIn(model, id, state) === undefined);
  if (unknown && openness > OPENNESS.team)
    return { item: closed(kept), doubt: `the workflow ${unknown} is unknown` };
  const wider = others.find((id) => (opennessIn(model, id, state) ?? 0) > openness);
  if (wider) {
    const isSitesChoice =
      workflow !== DEFAULT_WORKFLOW && workflow === model.bindingOf(item.portalType);
    if (isSitesChoice && named.length === 0) return { item: kept };
    const cause = named.length > 0 ? 'the history names both' : 'there is no history';
    return { item: kept, doubt: `"${state}" may be ${workflow}'s or ${wider}'s, and ${cause}` };
  }
  const governing = workflowOf(kept, model)?.id;
  if (governing !== workflow) {
    const doubt = `the history names ${workflow}, but the type's workflow is ${governing}`;
    return { item: kept, doubt };
  }
  // The usual item follows its type's workflow, also when that is bound anew.
  const isUsual =
    workflow === model.bindingOf(item.portalType) &&
    (openness === OPENNESS.public ||
      [...model.workflows.keys()].every((id) => (opennessIn(model, id, state) ?? 0) <= openness));
  return { item: isUsual ? item : kept };
}

/** Closes the item whatever its state says, until its next transition or import. */
function closed(item: Draft): Draft {
  const grants: Grants = {};
  for (const name of [VIEW, ACCESS]) {
    const given = own(item.permissions ?? {}, name);
    const { roles = [] } = own(UNKNOWN_STATE.permissions, name) ?? {};
    const narrowed = given && !given.acquire && !given.roles.includes('Anonymous');
    grants[name] = narrowed ? given : { roles, acquire: false };
  }
  return { ...item, permissions: { ...item.permissions, ...grants } };
}

/**
 * A step that may have set the item's permissions, though it did not give its state. Plone leaves
 * them alone when an item is moved under another policy, and a chain has workflows beside the first.
 */
function closingStep(item: Draft, steps: LastStep[], model: Model): LastStep | undefined {
  const current = steps.find(({ state }) => state === item.state);
  const latest = steps.find(({ state }) => state !== undefined);
  // Files of ordinary sites have steps in the default workflow, from before their type lost it.
  const isShed = ({ workflow }: LastStep): boolean =>
    item.state === null &&
    (workflow === DEFAULT_WORKFLOW || workflow === model.definition.defaultWorkflow);
  const isLater = latest && !isShed(latest) && (!current || latest.time > current.time);
  const beside = steps.filter(({ step }) => !('review_state' in step));
  const state = own(workflowOf(item, model)?.states ?? {}, item.state ?? '');
  const shown = item.state === null ? OPENNESS.asFolder : opennessOf(state ?? UNKNOWN_STATE);
  return [...(isLater ? [latest] : []), ...beside].find(({ workflow, state, step }) => {
    const names = state === undefined ? stringsOf(Object.values(step)) : [state];
    const readings = names.flatMap((name) => opennessIn(model, workflow, name) ?? []);
    const isUnknown = !model.workflows.has(workflow) || (state && readings.length === 0);
    return (isUnknown ? OPENNESS.team : Math.min(...readings)) < Math.min(shown, OPENNESS.asFolder);
  });
}

/** An item whose state is not given starts its workflow, but is not made public by that. */
function withoutState(item: Draft, model: Model): Reading {
  const doubt = 'the export gives no review state';
  const workflow = model.workflowFor(item.portalType);
  if (!workflow) return { item: { ...item, state: 'private' }, doubt };
  const openness = opennessIn(model, workflow.id, workflow.initialState) ?? OPENNESS.team;
  return openness === OPENNESS.team || openness === OPENNESS.asFolder
    ? { item }
    : { item: closed(item), doubt };
}

function byState(item: Draft, source: PloneItem, steps: LastStep[], around: Surroundings): Reading {
  if (source.state === undefined && around.model.hasWorkflow(item.portalType))
    return withoutState(item, around.model);
  if (item.state === null) return { item };
  const named = steps.filter(({ state }) => state === item.state).map(({ workflow }) => workflow);
  return chooseWorkflow(item, item.state, named, around);
}

export function closedReading(item: Draft, source: PloneItem, around: Surroundings): Reading {
  if (item.parent === null) return { item };
  // Dexgate's own export names the workflow, and holds the permissions that an import has set.
  const kept = textOf(source.extras[KEPT_WORKFLOW]);
  if (kept) return { item: { ...item, workflow: kept, keepsWorkflow: true } };
  const steps = lastSteps(source.extras.workflow_history);
  const reading = byState(item, source, steps, around);
  const isRecorded = item.state === null && own(item.permissions ?? {}, VIEW) !== undefined;
  const step = isRecorded ? undefined : closingStep(reading.item, steps, around.model);
  if (!step) return reading;
  return {
    // A later transition settles it, and an export must then say so.
    item: { ...closed(reading.item), keepsWorkflow: item.state !== null || undefined },
    doubt: `the history ends in ${step.workflow}, which may still hide the item`,
  };
}
