// `@workflow`.
import { z } from 'zod';
import type { JsonObject } from '../../../schema/json.ts';
import { lastStep, stepsOf, type WorkflowStep } from '../../site/content/history.ts';
import { transitionContent, transitionsFor } from '../../site/content/transition.ts';
import { stateOf } from '../../site/security/workflow.ts';
import { bodyAs, type RestRequest, type Route, refusal } from '../request.ts';
import { subject } from './subject.ts';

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

export function workflow({ gate, presenter, item }: RestRequest): JsonObject {
  const url = `${presenter.url(item)}/@workflow`;
  return {
    '@id': url,
    history: stepsOf(gate, item).map(stepJson),
    ...(item.parent !== null && {
      state: { id: item.state ?? '', title: stateOf(item, gate.model)?.title ?? item.state ?? '' },
    }),
    transitions: transitionsFor(gate, item)
      .sort((a, b) => (a.id < b.id ? -1 : 1))
      .map(({ id, title }) => ({ '@id': `${url}/${id}`, title })),
  };
}

const date = z.string().nullable().exactOptional();

async function transition(request: RestRequest): Promise<JsonObject> {
  const [name] = request.subpath;
  if (!name) throw refusal(400, 'BadRequest', 'Missing transition');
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
      mayRepeat: true,
    });
    return stepJson(lastStep(edit.gate, item));
  });
}

export const WORKFLOW_ROUTES: Route<RestRequest>[] = [
  { method: 'GET', name: '@workflow', handle: workflow },
  { method: 'POST', name: '@workflow', subpath: 1, access: 'authenticated', handle: transition },
];
