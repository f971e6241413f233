// The security files of a profile: workflow definitions, their bindings and the rolemap.
import type {
  ModelDefinition,
  WorkflowDefinition,
  WorkflowState,
  WorkflowTransition,
} from '../definitions.ts';
import type { Warn } from '../errors.ts';
import { workflowFaults } from '../workflows/faults.ts';
import {
  childNamed,
  childrenNamed,
  childText,
  type Element,
  faultAt,
  isRemoved,
  isTrue,
  placeOf,
  requiredAttribute,
} from './xml.ts';

const texts = (parent: Element | undefined, name: string): string[] =>
  childrenNamed(parent, name)
    .map((child) => child.text.trim())
    .filter(Boolean);

function readState(state: Element, managed: string[]): WorkflowState {
  // DCWorkflow applies a state's map only for the permissions that the workflow manages.
  const maps = childrenNamed(state, 'permission-map').filter((map) =>
    managed.includes(requiredAttribute(map, 'name')),
  );
  return {
    title: state.attributes.get('title') || requiredAttribute(state, 'state_id'),
    transitions: childrenNamed(state, 'exit-transition').map((exit) =>
      requiredAttribute(exit, 'transition_id'),
    ),
    permissions: Object.fromEntries(
      maps.map((map) => [
        requiredAttribute(map, 'name'),
        { roles: texts(map, 'permission-role'), acquire: isTrue(map.attributes.get('acquired')) },
      ]),
    ),
  };
}

function readTransition(transition: Element): WorkflowTransition {
  const guard = childNamed(transition, 'guard');
  return {
    title:
      childText(transition, 'action') ??
      (transition.attributes.get('title') || requiredAttribute(transition, 'transition_id')),
    to: transition.attributes.get('new_state') ?? '',
    guard: {
      permissions: texts(guard, 'guard-permission'),
      roles: texts(guard, 'guard-role'),
      groups: texts(guard, 'guard-group'),
      expression: childText(guard, 'guard-expression'),
    },
  };
}

export function readWorkflow(root: Element, warn: Warn): WorkflowDefinition {
  if (root.name !== 'dc-workflow')
    throw faultAt(root, `expected <dc-workflow>, found <${root.name}>`);
  const id = requiredAttribute(root, 'workflow_id');
  const managed = texts(root, 'permission');
  const workflow: WorkflowDefinition = {
    id,
    title: root.attributes.get('title') || id,
    initialState: root.attributes.get('initial_state') ?? '',
    states: Object.fromEntries(
      childrenNamed(root, 'state').map((state) => [
        requiredAttribute(state, 'state_id'),
        readState(state, managed),
      ]),
    ),
    transitions: Object.fromEntries(
      childrenNamed(root, 'transition').map((move) => [
        requiredAttribute(move, 'transition_id'),
        readTransition(move),
      ]),
    ),
  };
  // Plone runs with such loose ends, and real profiles have them.
  for (const fault of workflowFaults(workflow)) warn(`${placeOf(root)}: ${fault}.`);
  return workflow;
}

/** `workflows.xml`. Of a chain of several workflows, the first decides the review state. */
export function applyBindings(root: Element, model: ModelDefinition, warn: Warn): void {
  const firstOf = (chain: Element): string | null => {
    const ids = childrenNamed(chain, 'bound-workflow')
      .map((bound) => bound.attributes.get('workflow_id') ?? '')
      .filter(Boolean);
    if (ids.length > 1)
      warn(`${placeOf(chain)}: of the chain ${ids.join(', ')}, only the first workflow is used.`);
    return ids[0] ?? null;
  };
  for (const bindings of childrenNamed(root, 'bindings')) {
    const fallback = childNamed(bindings, 'default');
    if (fallback) model.defaultWorkflow = firstOf(fallback);
    for (const type of childrenNamed(bindings, 'type')) {
      const portalType = requiredAttribute(type, 'type_id');
      if (isRemoved(type)) delete model.bindings[portalType];
      else model.bindings = { ...model.bindings, [portalType]: firstOf(type) };
    }
  }
}

/** `rolemap.xml`. */
export function applyRolemap(root: Element, model: ModelDefinition): void {
  const rolesIn = (parent: Element | undefined): string[] =>
    childrenNamed(parent, 'role').map((role) => requiredAttribute(role, 'name'));
  model.roles = [...new Set([...model.roles, ...rolesIn(childNamed(root, 'roles'))])];
  for (const permission of childrenNamed(root, 'permissions').flatMap((list) =>
    childrenNamed(list, 'permission'),
  )) {
    const grant = {
      roles: rolesIn(permission),
      acquire: isTrue(permission.attributes.get('acquire')),
    };
    model.rolemap = { ...model.rolemap, [requiredAttribute(permission, 'name')]: grant };
  }
}
