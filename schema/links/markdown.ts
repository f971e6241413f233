// Rich text whose source is Markdown.
import MarkdownIt from 'markdown-it';
import { htmlToText, mapHtmlUrls } from './html.ts';

// As in Plone, HTML may stand in it, and the end of a line is a line break.
const markdown = new MarkdownIt({ html: true, breaks: true });
// Escaping would spoil `${portal_url}`, and hide which address in the source a link came from.
markdown.normalizeLink = (url) => url;

/** Unsanitised. Nothing for a source that repeats one long address until it would fill the memory. */
export function markdownHtml(source: string): string | undefined {
  const tokens = markdown.parse(source, {});
  let room = 10 * source.length + 100_000;
  for (const { children } of tokens)
    for (const { attrs } of children ?? [])
      for (const [, value] of attrs ?? []) room -= String(value).length;
  return room < 0 ? undefined : markdown.renderer.render(tokens, markdown.options, {});
}

/** In `[a](…)`, in `[a]: …`, or in an attribute. */
const ADDRESS = /(\]\( *<?|\]: *<?|\b(?:href|src|poster)=["'])([^\s"'<>()]+)/g;

/** Changes link and picture addresses, and leaves every other byte as it is. */
export function mapMarkdownUrls(source: string, change: (url: string) => string): string {
  const before = markdownHtml(source) ?? '';
  const changes = new Map<string, string>();
  mapHtmlUrls(before, (url) => {
    changes.set(url, change(url));
    return url;
  });
  const changed = source.replace(ADDRESS, (_, start, url) => start + (changes.get(url) ?? url));
  // A code sample may look like a link, and must stay as its author wrote it.
  const isHarmless =
    changed === source || htmlToText(markdownHtml(changed) ?? '') === htmlToText(before);
  return isHarmless ? changed : source;
}
