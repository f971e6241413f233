import type { BlockContext } from '../block.ts';
import { type Markup, tag } from '../markup.ts';
import { FRAME_ATTRIBUTES, frameUrl } from '../sanitizer/frames.ts';

/** The address for a frame, or null, with a notice, if its host is not listed. */
export function readFrame(address: string, { host }: BlockContext): string | null {
  const url = frameUrl(address, host.settings.frameHosts);
  const other = url ? undefined : URL.parse(address)?.host;
  if (other) host.notice('frame', other);
  return url ?? null;
}

export const frameHtml = (src: string, title: string): Markup =>
  tag('iframe', { class: 'dx-frame', src, title, ...FRAME_ATTRIBUTES });
