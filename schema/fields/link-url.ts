import { resolveUrl } from '../links/link.ts';
import type { FieldKind } from './kind.ts';
import { textLine } from './text.ts';

/** A Link's target: an outside URL, or one of this site's items in any of Plone's spellings. */
export const linkUrl: FieldKind<string> = {
  ...textLine,
  classes: [],
  traits: {},
  // The stored spelling is not the served one, so a filter on it would mislead.
  index: () => undefined,
  toGraphql: (value, view) => resolveUrl(value, view.links),
  toRest: (value, view) => resolveUrl(value, view.links),
  mapUrls: (value, _field, change) => change(value),
};
