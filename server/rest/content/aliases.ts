import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { badInput } from '../../../schema/errors.ts';
import type { JsonObject } from '../../../schema/json.ts';
import { readAliasCsv, writeAliasCsv } from '../../site/content/alias-csv.ts';
import {
  type AliasEntry,
  type AliasInput,
  addAliases,
  listAliases,
  removeAliases,
} from '../../site/content/aliases.ts';
import { tooLarge } from '../../site/files/uploads.ts';
import { isTruthy } from '../../site/search/plone-indexes.ts';
import { batchOf } from '../batching.ts';
import {
  bodyAs,
  checked,
  noContent,
  objectIn,
  Reply,
  type RestRequest,
  type Route,
} from '../request.ts';

function entriesOf({ gate, item, params }: RestRequest): AliasEntry[] {
  const param = (name: string): string | undefined => params.get(name) || undefined;
  const manual = param('manual');
  return listAliases(gate, item, {
    query: param('query') ?? param('q'),
    manual: manual === undefined ? undefined : isTruthy(manual),
    start: param('start'),
    end: param('end'),
  });
}

export function aliasesJson(request: RestRequest): JsonObject {
  const entries = entriesOf(request);
  // Volto's list of an item's aliases has no pages, and says so with an empty size.
  const params = new URLSearchParams(request.params);
  if (params.get('b_size') === '') params.set('b_size', String(entries.length));
  const page = batchOf({ ...request, params }, entries, ({ at, manual, path, redirectTo }) => ({
    datetime: at,
    manual,
    path,
    'redirect-to': redirectTo,
  }));
  return { '@id': `${request.presenter.url(request.item)}/@aliases`, ...page };
}

function get(request: RestRequest): JsonObject | Reply {
  if (request.headers.accept?.includes('text/csv')) {
    // Without a BOM, a spreadsheet would read other letters in its own code page.
    const csv = writeAliasCsv(entriesOf(request));
    const text = /^\p{ASCII}*$/u.test(csv) ? csv : `\ufeff${csv}`;
    return new Reply({
      text,
      headers: {
        'Content-Type': 'text/csv; charset=utf-8',
        'Content-Disposition': 'attachment; filename=redirects.csv',
      },
    });
  }
  return aliasesJson(request);
}

const itemShape = z.object({
  path: z.string(),
  'redirect-to': z.string().optional(),
  datetime: z.string().nullish(),
  manual: z.boolean().optional(),
});
const itemsShape = z.object({
  // Volto sends an item's new alias as one string.
  items: z.preprocess(
    (items) => (typeof items === 'string' ? [items] : items),
    z.array(
      z.union([z.string().transform((path): z.infer<typeof itemShape> => ({ path })), itemShape]),
    ),
  ),
});

async function inputsOf(request: RestRequest): Promise<AliasInput[]> {
  const body = await request.body();
  if (body.bytes) return readAliasCsv(body.bytes);
  if (!body.form) {
    return checked(itemsShape, objectIn(body)).items.map((entry) => ({
      path: entry.path,
      redirectTo: entry['redirect-to'],
      at: entry.datetime ?? undefined,
      manual: entry.manual,
    }));
  }
  const file = request.session.uploads.locate(body.form.files.get('file'));
  if (!file) throw badInput('Send the CSV file as the part "file".');
  const { body: most } = request.gate.limits;
  if (file.size > most) throw tooLarge(`A CSV file may have ${most} bytes at most (limits.body).`);
  return readAliasCsv(readFileSync(file.path));
}

async function post(request: RestRequest): Promise<Reply> {
  const inputs = await inputsOf(request);
  await request.session.edit((edit) => addAliases(edit, edit.find(request.item.uid), inputs));
  return noContent();
}

async function remove(request: RestRequest): Promise<JsonObject | Reply> {
  const { items } = await bodyAs(request, itemsShape);
  const failed = await request.session.edit((edit) =>
    removeAliases(
      edit,
      edit.find(request.item.uid),
      items.map(({ path }) => path),
    ),
  );
  return failed.length > 0 ? { failed, type: 'error' } : noContent();
}

export const ALIAS_ROUTES: Route<RestRequest>[] = [
  { method: 'GET', name: '@aliases', handle: get },
  { method: 'POST', name: '@aliases', access: 'authenticated', handle: post },
  { method: 'DELETE', name: '@aliases', access: 'authenticated', handle: remove },
];
