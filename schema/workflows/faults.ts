import type { WorkflowDefinition } from '../definitions.ts';

/** Every name in a workflow that leads nowhere. */
export function workflowFaults({
  initialState,
  states,
  transitions,
}: WorkflowDefinition): string[] {
  const faults: string[] = [];
  if (!Object.hasOwn(states, initialState))
    faults.push(`the initial state "${initialState}" is not declared`);
  for (const [id, state] of Object.entries(states)) {
    for (const name of state.transitions) {
      if (!Object.hasOwn(transitions, name))
        faults.push(`state "${id}" offers the undeclared transition "${name}"`);
    }
  }
  for (const [id, { to }] of Object.entries(transitions)) {
    if (to !== '' && !Object.hasOwn(states, to))
      faults.push(`transition "${id}" leads to the undeclared state "${to}"`);
  }
  return faults;
}
