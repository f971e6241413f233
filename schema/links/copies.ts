// Beside a link, Volto copies its target's title, text and pictures. They must go with a hidden target.
import { asString, isObject, type Json, type JsonObject } from '../json.ts';

const PICTURE_KEYS = ['alt', 'image_field', 'image_scales', 'credit', 'copyright_and_sources'];

const COPIED_KEYS = [
  ...['title', 'description', 'head_title', 'Title', 'Description', 'preview_image'],
  ...PICTURE_KEYS,
];

/** Volto copies no words into these, so an editor has typed them. */
const OWN_WORDS = /^(__button|highlight|hero|video|maps|leadimage)$/;

/** What Volto's object browser stores for an item. A slide has an `@id` too, but no address in it. */
export const isReference = (value: Json | undefined): value is JsonObject & { '@id': string } =>
  isObject(value) && typeof value['@id'] === 'string' && /[/:]/.test(value['@id']);

/** The address in a string, a reference or a list of them. */
export function urlIn(value: Json | undefined): string | undefined {
  const first = Array.isArray(value) ? value[0] : value;
  const url = isObject(first) ? first['@id'] : first;
  return typeof url === 'string' && url !== '' ? url : undefined;
}

/** The keys of a block, slide or list entry that may hold copies from a hidden item. */
export function hiddenCopies(object: JsonObject, isHidden: (url: string) => boolean): string[] {
  const type = asString(object['@type']);
  const leadsToHidden = (key: string): boolean => {
    const url = urlIn(object[key]);
    return url !== undefined && isHidden(url);
  };
  // A picture's words come from its `url`, wherever it links to.
  const source = /^(plate)?image$/.test(type) || !urlIn(object.href) ? 'url' : 'href';
  if (!OWN_WORDS.test(type) && leadsToHidden(source)) return COPIED_KEYS;
  return leadsToHidden('url') ? PICTURE_KEYS : [];
}

/** An export holds a form's recipients and other mail settings, which Plone keeps from visitors. */
export const isMailSetting = (key: string): boolean => key.startsWith('default_');

export const isForm = ({ '@type': type }: JsonObject): boolean =>
  type === 'form' || type === 'schemaForm';

/** The object without what its readers may not see. The very same one if that is nothing. */
export function withoutCopies(object: JsonObject, isHidden: (url: string) => boolean): JsonObject {
  const copies = hiddenCopies(object, isHidden);
  if (copies.length === 0 && !isForm(object)) return object;
  const isKept = (key: string): boolean =>
    !copies.includes(key) && !(isForm(object) && isMailSetting(key));
  return Object.fromEntries(Object.entries(object).filter(([key]) => isKept(key)));
}
