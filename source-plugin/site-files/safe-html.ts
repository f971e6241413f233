import type { Attributes } from 'sanitize-html';
import { isObject } from '../json.ts';
import type { Resolve, Target } from './links.ts';
import { sanitize } from './sanitize.ts';

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export const safeHtml = (html: string, resolve: Resolve): string => sanitize(html, resolve, image);

function image({ src = '', ...others }: Attributes, target: Target): Attributes {
  if (!target.asset) return others;
  const { srcset } = target.asset;
  const size = others.width || others.height ? {} : scaleSize(src, target);
  return { ...others, ...size, src: target.asset.src, ...(srcset && { srcset }) };
}

/** The size of the scale that the editor picked, or else of the original. */
function scaleSize(src: string, { field, asset }: Target): Attributes {
  const [, picked] =
    Object.entries(isObject(field?.scales) ? field.scales : {}).find(
      ([name, scale]) => src.endsWith(`/${name}`) || (isObject(scale) && scale.download === src),
    ) ?? [];
  const size = isObject(picked) ? picked : asset;
  return size?.width ? { width: String(size.width), height: String(size.height) } : {};
}
