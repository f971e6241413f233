import { lookUp } from '../../schema/links/json-links.ts';
import { resolveUrl } from '../../schema/links/link.ts';
import { isLinkUrl } from '../../schema/page/sanitizer/policy.ts';
import type { Presenter } from './presenter.ts';
import type { MenuEntry } from './tree.ts';

/** Where a Link in a menu leads. Nothing if its target is hidden, or no address for an `href`. */
export function menuTarget(presenter: Presenter, { remoteUrl }: MenuEntry): string | undefined {
  if (!remoteUrl) return undefined;
  const url = resolveUrl(remoteUrl.trim(), presenter);
  if (lookUp(url, presenter) === 'hidden' || url.startsWith(`${presenter.siteUrl}/resolveuid/`))
    return undefined;
  return isLinkUrl(url) || url.startsWith('/') ? url : undefined;
}
