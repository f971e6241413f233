import { isObject, type Json } from '../json.ts';
import { blockText } from '../links/blocks.ts';
import { mapJsonUrls, showJson } from '../links/json-links.ts';
import { expected, type FieldKind } from './kind.ts';

/** Free JSON. Volto keeps blocks and link lists in it, so links inside are resolved and guarded. */
export const json: FieldKind = {
  classes: ['JSONField'],
  parse: (input) => input,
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
