// `@history` and `@workflow`.
import { z } from 'zod';
import { DexgateError } from '../../schema/errors.ts';
import type { Json, JsonObject } from '../../schema/json.ts';
import { REVERT } from '../../schema/permissions.ts';
import {
  itemAtVersion,
  lastStep,
  stepsOf,
  versionsOf,
  type WorkflowStep,
} from '../site/content/history.ts';
import { revertContent } from '../site/content/revert.ts';
import { transitionContent, transitionsFor } from '../site/content/transition.ts';
import { findUser } from '../site/people/directory.ts';
import { titleOf } from '../site/tree.ts';
import { stateOf } from '../site/workflow.ts';
import { content } from './content.ts';
import { subject } from './edit-content.ts';
import { bodyAs, type RestRequest, type Route } from './request.ts';

function history(request: RestRequest): Json {
  const { gate, presenter, item, subpath } = request;
  if (subpath[0] !== undefined)
    return {
      ...content({ ...request, item: itemAtVersion(gate, item, Number(subpath[0])) }),
      version: subpath[0],
    };
  const actor = (id: string | null): Json =>
    id === null
      ? null
      : {
          '@id': `${presenter.siteUrl}/@users/${encodeURIComponent(id)}`,
          fullname: findUser(gate.store, id)?.fullname ?? id,
          id,
          username: id,
        };
  const versions = versionsOf(gate, item).map(({ number, at, comment, actor: id }) => ({
    '@id': `${presenter.url(item)}/@history/${number}`,
    action: 'Edited',
    actor: actor(id),
    comments: comment,
    may_revert: gate.can(REVERT, item),
    time: at,
    transition_title: 'Edited',
    type: 'versioning',
    version: number,
  }));
  const steps = stepsOf(gate, item)
    .reverse()
    .map((step) => ({
      action: step.transition ?? 'Create',
      actor: actor(step.actor),
      comments: step.comment,
      review_state: step.state,
      state_title: step.stateTitle,
      time: step.at,
      transition_title: step.transitionTitle,
      type: 'workflow',
    }));
  return [...versions, ...steps].sort((a, b) => Date.parse(b.time) - Date.parse(a.time));
}

async function revert(request: RestRequest): Promise<JsonObject> {
  const { version } = await bodyAs(
    request,
    z.object({ version: z.union([z.int(), z.string().regex(/^\d+$/).transform(Number)]) }),
  );
  const title = await request.session.edit((edit) =>
    titleOf(edit.gate, revertContent(edit, subject(edit, request), version)),
  );
  return { message: `${title} has been reverted to revision ${version}.` };
}

const stepJson = ({
  transition,
  actor,
  comment,
  state,
  at,
  stateTitle,
}: WorkflowStep): JsonObject => ({
  action: transition,
  actor,
  comments: comment,
  review_state: state,
  time: at,
  title: stateTitle,
});

function workflow({ gate, presenter, item }: RestRequest): JsonObject {
  const url = `${presenter.url(item)}/@workflow`;
  return {
    '@id': url,
    history: stepsOf(gate, item).map(stepJson),
    ...(item.state !== null && {
      state: { id: item.state, title: stateOf(item, gate.model)?.title ?? item.state },
    }),
    transitions: transitionsFor(gate, item).map(({ id, title }) => ({
      '@id': `${url}/${id}`,
      title,
    })),
  };
}

const date = z.string().nullable().exactOptional();

async function transition(request: RestRequest): Promise<JsonObject> {
  const [name] = request.subpath;
  if (!name) throw new DexgateError('BAD_INPUT', 'Missing transition', { ploneType: 'BadRequest' });
  const shape = z.object({
    comment: z.string().default(''),
    include_children: z.boolean().optional(),
    effective: date,
    expires: date,
  });
  const { comment, include_children: includeChildren, ...dates } = await bodyAs(request, shape);
  return request.session.edit(function* (edit) {
    const item = yield* transitionContent(edit, subject(edit, request), {
      transition: name,
      comment,
      dates,
      includeChildren,
    });
    return stepJson(lastStep(edit.gate, item));
  });
}

export const HISTORY_ROUTES: Route<RestRequest>[] = [
  { method: 'GET', name: '@history', subpath: 1, handle: history },
  { method: 'PATCH', name: '@history', access: 'authenticated', handle: revert },
  { method: 'GET', name: '@workflow', handle: workflow },
  { method: 'POST', name: '@workflow', subpath: 1, access: 'authenticated', handle: transition },
];
