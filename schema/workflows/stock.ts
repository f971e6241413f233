import type { WorkflowDefinition, WorkflowState, WorkflowTransition } from '../definitions.ts';
import { ACCESS, EDITORS, MODIFY, REQUEST_REVIEW, REVIEW, VIEW } from '../permissions.ts';

const PUBLIC = ['Anonymous'];
const TEAM = [...EDITORS, 'Reader', 'Contributor'];
const MEMBERS = [...TEAM, 'Member'];
const ADMINS = ['Manager', 'Site Administrator'];
const REVIEWERS = [...ADMINS, 'Reviewer'];

function state(
  title: string,
  view: string[],
  modify: string[],
  transitions: string[],
): WorkflowState {
  const grant = (roles: string[]) => ({ roles, acquire: false });
  return {
    title,
    transitions,
    permissions: { [VIEW]: grant(view), [ACCESS]: grant(view), [MODIFY]: grant(modify) },
  };
}

const move = (title: string, to: string, permission: string): WorkflowTransition => ({
  title,
  to,
  guard: { permissions: [permission] },
});

const review = (draft: string): Record<string, WorkflowTransition> => ({
  submit: move('Submit for publication', 'pending', REQUEST_REVIEW),
  reject: move('Send back', draft, REVIEW),
  retract: move('Retract', draft, REQUEST_REVIEW),
});

const publish = move('Publish', 'published', REVIEW);
const hide = move('Make private', 'private', MODIFY);
const show = move('Promote to Draft', 'visible', MODIFY);
const showInternally = move('Show internally', 'internal', MODIFY);

export const DEFAULT_WORKFLOW = 'simple_publication_workflow';

const SIMPLE_PUBLICATION: WorkflowDefinition = {
  id: DEFAULT_WORKFLOW,
  title: 'Simple Publication Workflow',
  initialState: 'private',
  states: {
    private: state('Private', TEAM, EDITORS, ['publish', 'submit']),
    pending: state('Pending review', [...TEAM, 'Reviewer'], REVIEWERS, [
      'publish',
      'reject',
      'retract',
    ]),
    published: state('Published', PUBLIC, EDITORS, ['retract', 'reject']),
  },
  transitions: { publish, ...review('private') },
};

export const STOCK_WORKFLOWS: WorkflowDefinition[] = [
  SIMPLE_PUBLICATION,
  {
    id: 'intranet_workflow',
    title: 'Intranet/Extranet Workflow',
    initialState: 'internal',
    states: {
      private: state('Private', TEAM, EDITORS, ['show_internally']),
      internal: state('Internal draft', MEMBERS, EDITORS, ['hide', 'publish_internally', 'submit']),
      pending: state('Pending review', [...MEMBERS, 'Reviewer'], REVIEWERS, [
        'publish_internally',
        'publish_externally',
        'reject',
        'retract',
      ]),
      internally_published: state('Internally published', MEMBERS, ADMINS, [
        'reject',
        'retract',
        'publish_externally',
      ]),
      external: state('Externally visible', PUBLIC, ADMINS, ['retract']),
    },
    transitions: {
      hide,
      show_internally: showInternally,
      publish_internally: move('Publish internally', 'internally_published', REVIEW),
      publish_externally: move('Publish externally', 'external', REVIEW),
      ...review('internal'),
    },
  },
  {
    id: 'intranet_folder_workflow',
    title: 'Intranet Workflow for Folders',
    initialState: 'internal',
    states: {
      private: state('Private', TEAM, EDITORS, ['show_internally']),
      internal: state('Internal draft', MEMBERS, EDITORS, ['hide']),
    },
    transitions: { hide, show_internally: showInternally },
  },
  {
    id: 'plone_workflow',
    title: 'Community Workflow',
    initialState: 'visible',
    states: {
      private: state('Private', TEAM, EDITORS, ['show']),
      visible: state('Public draft', PUBLIC, EDITORS, ['hide', 'publish', 'submit']),
      pending: state('Pending review', PUBLIC, REVIEWERS, ['hide', 'publish', 'reject', 'retract']),
      published: state('Published', PUBLIC, ADMINS, ['reject', 'retract']),
    },
    transitions: { publish, hide, show, ...review('visible') },
  },
  {
    id: 'folder_workflow',
    title: 'Community Workflow for Folders',
    initialState: 'visible',
    states: {
      private: state('Private', TEAM, EDITORS, ['publish', 'show']),
      visible: state('Public draft', PUBLIC, EDITORS, ['hide', 'publish']),
      published: state('Published', PUBLIC, EDITORS, ['hide', 'retract']),
    },
    transitions: {
      hide,
      show,
      publish: move('Publish', 'published', MODIFY),
      retract: move('Retract', 'visible', MODIFY),
    },
  },
  {
    id: 'one_state_workflow',
    title: 'Single State Workflow',
    initialState: 'published',
    states: { published: state('Published', PUBLIC, EDITORS, []) },
    transitions: {},
  },
];

/** Stands in for a state that no known workflow has: closed, as a private item is. */
export const UNKNOWN_STATE: WorkflowState = state('Unknown', TEAM, EDITORS, []);

/** Stands in for a workflow that the model lacks. The state is closed until someone leaves it. */
export function holdingWorkflow(stateId: string): WorkflowDefinition {
  const { states } = SIMPLE_PUBLICATION;
  if (stateId === 'private') return SIMPLE_PUBLICATION;
  const held = { ...UNKNOWN_STATE, title: stateId, transitions: ['publish', 'retract'] };
  return { ...SIMPLE_PUBLICATION, states: { ...states, [stateId]: held } };
}
