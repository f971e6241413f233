import type { Attributes } from 'sanitize-html';
import type { PageHost } from '../../../schema/page/host.ts';
import { localImage } from '../../render/pictures.ts';
import { sanitize } from '../../render/sanitize.ts';
import type { LinkResolver, LinkTarget } from './links.ts';

export type Resolve = (url: string) => ReturnType<LinkResolver>;

export const localHtml = (html: string, resolve: Resolve, { settings, notice }: PageHost): string =>
  sanitize(html, resolve, image, settings.frameHosts, (name) => notice('frame', name));

function image(given: Attributes, { asset }: LinkTarget): Attributes {
  if (!asset) return {};
  // Sites' style sheets expect no height, which would distort a picture that they shrink.
  const size: Attributes = asset.srcSet ? { width: String(asset.width) } : {};
  return localImage(given, { src: asset.publicURL, srcset: asset.srcSet, image: asset, size });
}
