// `@translations` and `@translation-locator`, which only a multilingual site has.

import { z } from 'zod';
import { DexgateError } from '../../../schema/errors.ts';
import type { JsonObject } from '../../../schema/json.ts';
import {
  isMultilingual,
  linkTranslation,
  translationFolder,
  unlinkTranslation,
} from '../../site/content/translations.ts';
import { demand, may } from '../../site/security/rights.ts';
import { languageOf } from '../../site/settings.ts';
import { ploneBreadcrumbs, translationsOf } from '../../site/tree.ts';
import {
  bodyAs,
  created,
  noContent,
  notFound,
  type Reply,
  type RestRequest,
  type Route,
  refusal,
} from '../request.ts';

export function translations({ gate, presenter, item }: RestRequest): JsonObject {
  const root = gate.byPath(ploneBreadcrumbs(gate, item).rootPath);
  const id = { '@id': `${presenter.url(item)}/@translations` };
  if (!root || root.parent === null) return id;
  return {
    ...id,
    items: translationsOf(gate, item).map((other) => ({
      '@id': presenter.url(other),
      language: languageOf(gate, other) ?? '',
    })),
    root: Object.fromEntries(
      [root, ...translationsOf(gate, root)].map((folder) => [
        languageOf(gate, folder) ?? folder.shortName,
        presenter.url(folder),
      ]),
    ),
  };
}

async function link(request: RestRequest): Promise<Reply> {
  const { session, presenter, item } = request;
  const { id } = await bodyAs(request, z.object({ id: z.string() }));
  await session.edit((edit) => linkTranslation(edit, edit.find(item.uid), id));
  return created({}, { Location: presenter.url(item) });
}

async function unlink(request: RestRequest): Promise<Reply> {
  const { language } = await bodyAs(request, z.object({ language: z.string() }));
  await request.session.edit((edit) =>
    unlinkTranslation(edit, edit.find(request.item.uid), language),
  );
  return noContent();
}

function locator({ gate, presenter, item, params }: RestRequest): JsonObject {
  demand(may.modify(gate, item));
  const language = params.get('target_language');
  const folder = language && translationFolder(gate, item, language);
  if (!folder)
    throw refusal(400, 'BadRequest', "'target_language' must be a language of the site.");
  return { '@id': presenter.url(folder) };
}

const route = (
  method: string,
  name: string,
  handle: Route<RestRequest>['handle'],
): Route<RestRequest> => ({
  method,
  name,
  async handle(request) {
    if (!isMultilingual(request.gate.model)) throw notFound(request.url);
    if (method !== 'GET') demand(may.modify(request.gate, request.item));
    try {
      return await handle(request);
    } catch (error) {
      const isBad = error instanceof DexgateError && error.code === 'BAD_INPUT';
      throw isBad ? refusal(400, 'BadRequest', error.message) : error;
    }
  },
});

export const TRANSLATION_ROUTES: Route<RestRequest>[] = [
  route('GET', '@translations', translations),
  route('POST', '@translations', link),
  route('DELETE', '@translations', unlink),
  route('GET', '@translation-locator', locator),
];
