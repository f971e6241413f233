// POST, PATCH and DELETE on an item; `@copy`, `@move` and `@linkintegrity`.

import { z } from 'zod';
import { badInput, forbidden, unauthorized } from '../../../schema/errors.ts';
import type { JsonObject } from '../../../schema/json.ts';
import {
  deferredList,
  deferredSteps,
  type Served,
  type ServedObject,
} from '../../site/budget/json-in-steps.ts';
import { copyContent } from '../../site/content/copy.ts';
import { createContent } from '../../site/content/create.ts';
import { prepareFiles } from '../../site/content/input.ts';
import { moveContent } from '../../site/content/move.ts';
import { reorderChildren, sortChildren } from '../../site/content/order.ts';
import { resolveReference } from '../../site/content/references.ts';
import { previewDeletion, removeContent } from '../../site/content/remove.ts';
import { linkTranslation } from '../../site/content/translations.ts';
import { revisionOf, updateContent } from '../../site/content/update.ts';
import type { Steps } from '../../site/edit.ts';
import { ploneOrder } from '../../site/search/plone-indexes.ts';
import { demand, may } from '../../site/security/rights.ts';
import { titleOf } from '../../site/tree.ts';
import type { Item } from '../../store/records.ts';
import {
  bodyAs,
  checked,
  created,
  noContent,
  objectIn,
  Reply,
  type RestRequest,
  type Route,
} from '../request.ts';
import { content } from './content.ts';
import { restPresenter } from './item.ts';
import { lockTokenOf, subject } from './subject.ts';
import { objectSummary } from './summary.ts';

const etagOf = (item: Item): Record<string, string> => ({ ETag: `"${revisionOf(item)}"` });

/** Read afresh. An editor may be allowed to make an item that they cannot then see. */
function representation(request: RestRequest, written: Item): ServedObject {
  const gate = request.session.gate();
  const presenter = restPresenter(gate, request.presenter.siteUrl, request.presenter.addons);
  const item = gate.byUid(written.uid);
  return item
    ? content({ ...request, gate, presenter, item, url: presenter.url(item), query: '' })
    : { '@id': presenter.url(written) };
}

const optionalText = z
  .string()
  .nullish()
  .transform((text) => text || undefined);

const postShape = z.object({
  '@type': z.string(),
  id: optionalText,
  UID: optionalText,
  translation_of: optionalText,
});

async function post(request: RestRequest): Promise<Reply> {
  const { session, gate } = request;
  demand(may.addTo(gate, request.item));
  const fields = objectIn(await request.body());
  const { '@type': portalType, id, UID, translation_of: original } = checked(postShape, fields);
  await prepareFiles(session.uploads, gate.model.types.get(portalType), fields);
  const item = await session.edit((edit) => {
    const folder = edit.find(request.item.uid);
    const made = createContent(edit, folder, { portalType, fields, shortName: id, uid: UID });
    if (original) linkTranslation(edit, made, original);
    return edit.current(made);
  });
  return created(representation(request, item), etagOf(item));
}

const patchShape = z.object({
  id: optionalText,
  layout: optionalText,
  ordering: z
    .object({
      obj_id: z.string(),
      delta: z.union([z.enum(['top', 'bottom']), z.coerce.number().int()]),
      subset_ids: z.array(z.string()).nullish(),
    })
    .optional(),
  sort: z
    .object({ on: z.string(), order: z.enum(['ascending', 'descending', 'reverse']).optional() })
    .optional(),
});

async function patch(request: RestRequest): Promise<Reply> {
  const { session, gate } = request;
  demand(may.modify(gate, request.item));
  const fields = objectIn(await request.body());
  const { id, layout, ordering, sort } = checked(patchShape, fields);
  const order =
    sort &&
    ploneOrder(
      sort.on === 'title' ? 'sortable_title' : sort.on,
      (sort.order ?? 'ascending') !== 'ascending',
      gate.model,
    );
  if (order?.length === 0) throw badInput(`There is no sortable index '${sort?.on}'.`);
  await prepareFiles(session.uploads, gate.typeOf(request.item), fields);
  const item = await session.edit(function* (edit) {
    const updated = yield* updateContent(edit, subject(edit, request), {
      fields,
      shortName: id,
      layout,
      lockToken: lockTokenOf(request),
    });
    if (ordering)
      reorderChildren(edit, updated, {
        shortName: ordering.obj_id,
        delta: ordering.delta,
        subset: ordering.subset_ids ?? undefined,
      });
    if (order) sortChildren(edit, updated, order);
    return updated;
  });
  const wanted = String(request.headers.prefer).includes('return=representation');
  return wanted
    ? new Reply({ json: representation(request, item), headers: etagOf(item) })
    : noContent(etagOf(item));
}

const reference = z.union([z.string(), z.int(), z.object({ '@id': z.string() })]);

const transfer =
  (operation: typeof copyContent) =>
  async (request: RestRequest): Promise<JsonObject[]> => {
    const { session, gate, presenter } = request;
    if (!may.addTo(gate, request.item)) throw forbidden('You may not add items here.');
    const { source } = await bodyAs(
      request,
      z.object({ source: z.union([reference, z.array(reference).max(1000)]) }),
    );
    return session.edit(function* (edit) {
      const pairs: JsonObject[] = [];
      for (const entry of [source].flat()) {
        const item = resolveReference(edit.gate, entry, session.siteUrl);
        if (!item) throw badInput(`There is no item ${JSON.stringify(entry)}.`);
        const target = yield* operation(edit, item, edit.find(request.item.uid));
        pairs.push({ source: presenter.url(item), target: presenter.url(target) });
      }
      return pairs;
    });
  };

function linkIntegrity({ gate, presenter, params }: RestRequest): Served {
  if (!params.has('uids')) throw badInput('Missing parameter "uids"');
  const items = params.getAll('uids').map((uid) => gate.byUid(uid));
  if (items.includes(undefined)) throw unauthorized();
  const together = items.filter((item) => item !== undefined);
  function* preview(item: Item): Steps<Served> {
    const { inside, linkedFrom } = yield* previewDeletion(gate, item, together);
    const breaches = deferredList(linkedFrom, (source) => ({
      '@id': presenter.url(source),
      title: titleOf(gate, source),
      uid: source.uid,
    }));
    return { ...objectSummary(presenter, item), breaches, items_total: inside };
  }
  return together.map((item) => deferredSteps(() => preview(item)));
}

export const CONTENT_ROUTES: Route<RestRequest>[] = [
  {
    method: 'GET',
    name: '',
    handle: (request) => new Reply({ json: content(request), headers: etagOf(request.item) }),
  },
  { method: 'POST', name: '', handle: post },
  { method: 'PATCH', name: '', handle: patch },
  {
    method: 'DELETE',
    name: '',
    handle: (request) =>
      request.session
        .edit((edit) => removeContent(edit, subject(edit, request)))
        .then(() => noContent()),
  },
  { method: 'POST', name: '@copy', access: 'authenticated', handle: transfer(copyContent) },
  { method: 'POST', name: '@move', access: 'authenticated', handle: transfer(moveContent) },
  { method: 'GET', name: '@linkintegrity', handle: linkIntegrity },
];
