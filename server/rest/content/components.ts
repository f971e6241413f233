// `@components`: the endpoints whose answers `expand` puts into an item.
import { DexgateError } from '../../../schema/errors.ts';
import { mapValues } from '../../../schema/json.ts';
import type { Served, ServedObject } from '../../site/budget/json-in-steps.ts';
import { isMultilingual } from '../../site/content/translations.ts';
import { actions } from '../navigation/actions.ts';
import { contextNavigation } from '../navigation/context-navigation.ts';
import { breadcrumbs, navigation } from '../navigation/navigation.ts';
import { navroot } from '../navigation/site.ts';
import type { RestRequest } from '../request.ts';
import { listTypes } from '../types/types.ts';
import { aliasesJson } from './aliases.ts';
import { translations } from './translations.ts';
import { workflow } from './workflow.ts';

type Component = (request: RestRequest) => Served;

const COMPONENTS: Record<string, Component> = {
  actions,
  aliases: aliasesJson,
  breadcrumbs,
  contextnavigation: contextNavigation,
  navigation,
  navroot,
  types: listTypes,
  workflow,
};

/** Volto asks for the same expansions whoever is looking. */
function unlessClosed(expand: Component, request: RestRequest): Served {
  try {
    return expand(request);
  } catch (error) {
    if (error instanceof DexgateError && error.code === 'UNAUTHORIZED') return null;
    throw error;
  }
}

export function components(request: RestRequest): ServedObject {
  const { gate, presenter, item, params } = request;
  const expanded = params.getAll('expand').flatMap((names) => names.split(/\s*,\s*/));
  const isTranslatable = isMultilingual(gate.model) && item.parent !== null;
  return mapValues(
    { ...COMPONENTS, ...(isTranslatable && { translations }) },
    (expand, name) =>
      (expanded.includes(name) && unlessClosed(expand, request)) || {
        '@id': `${presenter.url(item)}/@${name}`,
      },
  );
}
