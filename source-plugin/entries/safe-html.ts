import type { Attributes } from 'sanitize-html';
import type { PageHost } from '../../schema/page/host.ts';
import { localImage } from '../render/pictures.ts';
import { sanitize } from '../render/sanitize.ts';
import type { Resolve, Target } from './links.ts';

export const safeHtml = (html: string, resolve: Resolve, { settings, notice }: PageHost): string =>
  sanitize(html, resolve, image, settings.frameHosts, (name) => notice('frame', name));

function image(given: Attributes, { asset, field = {} }: Target): Attributes {
  if (!asset) return {};
  const size: Attributes = asset.width
    ? { width: `${asset.width}`, height: `${asset.height}` }
    : {};
  return localImage(given, { src: asset.src, srcset: asset.srcset, image: field, size });
}
