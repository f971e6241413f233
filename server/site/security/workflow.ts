import type { WorkflowDefinition, WorkflowState } from '../../../schema/definitions.ts';
import { own } from '../../../schema/json.ts';
import type { Model } from '../../../schema/model.ts';
import {
  DEFAULT_WORKFLOW,
  STOCK_WORKFLOWS,
  UNKNOWN_STATE,
} from '../../../schema/workflows/stock.ts';
import type { Item } from '../../store/records.ts';

type Stated = Pick<Item, 'portalType' | 'state' | 'workflow'>;

/**
 * The workflow that says what an item's state means. One name means different things in different
 * workflows (`pending` is public in some), and an export names the workflow only in the history.
 */
export function workflowOf(
  { portalType, state, workflow }: Stated,
  model: Model,
): WorkflowDefinition | undefined {
  if (state === null) return undefined;
  const bound = model.workflowFor(portalType);
  const recorded = workflow === undefined ? undefined : model.workflows.get(workflow);
  const chosenBySite = bound && bound.id !== DEFAULT_WORKFLOW;
  const guesses = workflow === undefined && !chosenBySite ? STOCK_WORKFLOWS : [];
  const candidates = chosenBySite
    ? [bound, recorded]
    : [recorded, model.workflows.get(DEFAULT_WORKFLOW)];
  return [...candidates, ...guesses].find((candidate) => candidate && own(candidate.states, state));
}

export function stateOf(item: Stated, model: Model): WorkflowState | undefined {
  if (item.state === null) return undefined;
  return own(workflowOf(item, model)?.states ?? {}, item.state) ?? UNKNOWN_STATE;
}
