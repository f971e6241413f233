import { asString, type Json, type JsonObject, textOf } from '../../json.ts';
import { objectsOf } from '../parts/values.ts';

const captionOf = (nodes: Json | undefined): string =>
  objectsOf(nodes)
    .map((node) => textOf(node.text) ?? captionOf(node.children))
    .join('');

/** The block that a node of Plate stands for, if it is more than text. */
export function asBlock(node: JsonObject): JsonObject | undefined {
  const { children: _, type, ...data } = node;
  if (typeof data['@type'] === 'string' && /^(ploneBlock|unknown|img)$/.test(asString(type)))
    return data;
  const { url = null, name = null } = data;
  const description = captionOf(data.caption);
  switch (type) {
    case 'title':
    case 'toc':
      return { '@type': type };
    case 'img':
      return description ? { ...data, '@type': 'image', description } : undefined;
    case 'video':
    case 'audio':
    case 'media_embed':
      return { '@type': 'video', url, description };
    case 'file':
      return { '@type': '__button', href: url, title: name };
    default:
      return undefined;
  }
}
