import { isObject, type Json, MAX_NESTING } from '../json.ts';
import { blockText } from '../links/blocks.ts';
import { htmlNestsTooDeeply } from '../links/html.ts';
import { mapJsonUrls, showJson } from '../links/json-links.ts';
import { expected, type FieldKind } from './kind.ts';

const holdsDeepHtml = (value: Json): boolean =>
  typeof value === 'object' &&
  value !== null &&
  Object.entries(value).some(([key, entry]) =>
    key === 'html' && typeof entry === 'string' ? htmlNestsTooDeeply(entry) : holdsDeepHtml(entry),
  );

/** Free JSON. Volto keeps blocks and link lists in it, so links inside are resolved and guarded. */
export const json: FieldKind = {
  classes: ['JSONField'],
  traits: { isFreeForm: true },
  parse: (input) => input,
  check: (value) =>
    holdsDeepHtml(value) ? `HTML may nest ${MAX_NESTING} levels at most.` : undefined,
  graphqlType: () => 'JSON',
  jsonSchema: () => ({ type: 'dict', factory: 'JSONField', widget: 'json' }),
  toGraphql: (value, view) => showJson(value, view.links),
  toRest: (value, view) => showJson(value, view.links),
  text: (value) => blockText(value),
  mapUrls: (value, _field, change) => mapJsonUrls(value, change),
};

export const dict: FieldKind = {
  ...json,
  classes: ['Dict'],
  parse(input): Json {
    if (!isObject(input)) throw expected('an object', input);
    return input;
  },
  jsonSchema: () => ({ type: 'dict' }),
};
