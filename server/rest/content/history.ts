// `@history`.

import { z } from 'zod';
import type { Json, JsonObject } from '../../../schema/json.ts';
import { itemAtVersion, stepsOf, versionsOf } from '../../site/content/history.ts';
import { revertContent } from '../../site/content/revert.ts';
import { fullNameOf } from '../../site/people/users.ts';
import { may } from '../../site/security/rights.ts';
import { titleOf } from '../../site/tree.ts';
import { bodyAs, type RestRequest, type Route } from '../request.ts';
import { content } from './content.ts';
import { subject } from './subject.ts';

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
          fullname: fullNameOf(gate, id),
          id,
          username: null,
        };
  const notes = versionsOf(gate, item);
  const versions = notes.map(({ number, at, comment, actor: id }) => ({
    '@id': `${presenter.url(item)}/@history/${number}`,
    action: 'Edited',
    actor: actor(id),
    comments: comment,
    may_revert: may.revert(gate, item),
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
  // Times have whole seconds. Within one, a version lies between the steps that it came between.
  const creation = Math.min(1, steps.length);
  const places = [
    ...notes.map((note) => (note.steps ?? (note.number === 0 ? creation : steps.length)) - 0.5),
    ...steps.map((_, at) => steps.length - 1 - at),
  ];
  return [...versions, ...steps]
    .map((entry, at) => ({ entry, time: Date.parse(entry.time), place: places[at] ?? 0 }))
    .sort((a, b) => b.time - a.time || b.place - a.place)
    .map(({ entry }) => entry);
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

export const HISTORY_ROUTES: Route<RestRequest>[] = [
  { method: 'GET', name: '@history', subpath: 1, handle: history },
  { method: 'PATCH', name: '@history', access: 'authenticated', handle: revert },
];
