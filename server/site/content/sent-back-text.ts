// An editor reads rich text as HTML and saves it. Its Markdown stays Markdown, and what was added
// for showing, such as a caption from the picture's description, is not stored.
import {
  isHtml,
  type RichText,
  richTextHtml,
  richTextRaw,
} from '../../../schema/fields/rich-text.ts';
import { isObject, type Json } from '../../../schema/json.ts';
import { mapHtmlUrls } from '../../../schema/links/html.ts';
import { sanitize, sanitizeForStore } from '../../../schema/page/sanitizer/sanitize.ts';
import { FIGURE, withPictures } from '../../../schema/page/text/inline-pictures.ts';
import type { Edit } from '../edit.ts';
import { Presenter } from '../presenter.ts';
import { linkByUid } from './references.ts';

const SHOWN = new RegExp(`${FIGURE}|<img [^>]*>|<a class="frame-link"[^>]*>[^<]*</a>`, 'g');
const STORED_FRAME = /<iframe [^>]*><\/iframe>/g;

const linksOf = ({ gate, context }: Edit): Presenter =>
  new Presenter(gate, context.siteUrl ?? '', 'path', { one: () => null, many: () => [] });

/** One API serves paths and the other URLs, so HTML is compared with its links by UID. */
const byUid = ({ gate, context }: Edit, html: string): string =>
  mapHtmlUrls(html, (url) => linkByUid(gate, url, context.siteUrl));

/** Whether `input` is the stored text, as its source or as the HTML that it is served as. */
export function isSentBack(edit: Edit, input: Json, stored: RichText): boolean {
  const { data, 'content-type': type } = isObject(input) ? input : { data: input };
  if (typeof data !== 'string' || (type && type !== stored['content-type'])) return false;
  const source = { value: stored, links: linksOf(edit) };
  return data === richTextRaw(source) || byUid(edit, data) === byUid(edit, richTextHtml(source));
}

/** The text to store. The pictures and frames that the editor left alone get their stored form. */
export function restoreText(edit: Edit, sent: RichText, stored: RichText | undefined): RichText {
  if (!isHtml(sent)) return sent;
  const data = sanitizeForStore(sent.data);
  if (!stored || !isHtml(stored) || !/<img|frame-link/.test(data)) return { ...sent, data };

  const links = linksOf(edit);
  const earlier = sanitizeForStore(stored.data);
  const storedForms = new Map<string, string>();
  const note = (form: string, shown: string): void => {
    storedForms.set(byUid(edit, shown), form);
  };
  withPictures(earlier, links, note);
  for (const [frame] of earlier.matchAll(STORED_FRAME))
    note(frame, sanitize(frame, links.frameHosts));
  const restored = data.replace(SHOWN, (shown) => storedForms.get(byUid(edit, shown)) ?? shown);
  return { ...sent, data: restored };
}
