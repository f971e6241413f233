import type { WorkflowDefinition, WorkflowState } from '../../../schema/definitions.ts';
import { own } from '../../../schema/json.ts';
import type { Model } from '../../../schema/model.ts';
import { opennessOf } from '../../../schema/workflows/openness.ts';
import {
  DEFAULT_WORKFLOW,
  holdingWorkflow,
  STOCK_WORKFLOWS,
  UNKNOWN_STATE,
} from '../../../schema/workflows/stock.ts';
import type { Item } from '../../store/records.ts';

type Stated = Pick<Item, 'portalType' | 'state' | 'workflow' | 'keepsWorkflow'>;

/** The item's own workflow, unless the site's choice for its type is stricter about the state. */
function stricterOf(
  state: string,
  recorded: WorkflowDefinition | undefined,
  chosen: WorkflowDefinition | undefined,
): WorkflowDefinition {
  const asRecorded = own(recorded?.states ?? {}, state);
  if (!recorded || !asRecorded) return holdingWorkflow(state);
  const asChosen = own(chosen?.states ?? {}, state);
  return chosen && asChosen && opennessOf(asChosen) < opennessOf(asRecorded) ? chosen : recorded;
}

/**
 * The workflow that says what an item's state means. One name means different things in different
 * workflows (`pending` is public in some), and an export names the workflow only in the history.
 */
export function workflowOf(
  { portalType, state, workflow, keepsWorkflow }: Stated,
  model: Model,
): WorkflowDefinition | undefined {
  if (state === null) return undefined;
  const bound = model.workflowFor(portalType);
  const recorded = workflow === undefined ? undefined : model.workflows.get(workflow);
  const chosenBySite = bound && bound.id !== DEFAULT_WORKFLOW;
  if (keepsWorkflow && workflow !== undefined)
    return stricterOf(state, recorded, chosenBySite ? bound : undefined);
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
