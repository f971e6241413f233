// A book, or one chapter, as HTML and CSS for print.

import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { type Content, html, Markup, type SiteApi, type SiteReader } from '../../../addon.ts';
import { entriesOf, numberOf } from '../numbering.ts';

const anchor = ({ uid }: Content): string => `part-${uid}`;

function label(site: SiteReader, item: Content): Markup {
  const number = numberOf(site, item);
  return html`${number && html`<span class="number">${number}</span> `}${item.title}`;
}

/** One after the other, with pauses for other requests, since a book may have thousands of parts. */
async function each(
  site: SiteApi,
  items: Content[],
  print: (item: Content) => Promise<Markup>,
): Promise<Markup[]> {
  const printed: Markup[] = [];
  for (const item of items) {
    await site.pause();
    printed.push(await print(item));
  }
  return printed;
}

async function tocList(site: SiteApi, folder: Content): Promise<Markup | undefined> {
  const lines = await each(
    site,
    folder.folderish ? entriesOf(site, folder) : [],
    async (entry) =>
      html`<li><a href="#${anchor(entry)}">${label(site, entry)}</a>${await tocList(site, entry)}</li>`,
  );
  return lines.length > 0 ? html`<ol>${lines}</ol>` : undefined;
}

export const toc = async (site: SiteApi, book: Content): Promise<Markup> =>
  html`<nav class="toc"><h1>Contents</h1>${await tocList(site, book)}</nav>`;

const figure = (item: Content, caption: string): Markup | false =>
  item.value('image') !== null &&
  html`<figure><img src="${item.url}/@@images/image" alt=""><figcaption>${caption}</figcaption></figure>`;

async function inside(site: SiteApi, item: Content, level: number): Promise<Markup> {
  const children = item.folderish ? site.children(item) : [];
  if (item.portalType === 'FileListingBlock')
    return html`<ul>${children.map(({ url, title }) => html`<li><a href="${url}/@@download">${title}</a></li>`)}</ul>`;
  if (item.portalType === 'MediaFolder')
    return html`${children.map((child) => figure(child, child.title))}`;
  return html`${item.html('text')}${figure(item, item.text('image_caption'))}${await each(site, children, (child) => section(site, child, level + 1))}`;
}

export async function section(site: SiteApi, item: Content, level = 1): Promise<Markup> {
  const heading = new Markup(`h${Math.min(level, 6)}`);
  return html`<section class="${item.portalType.toLowerCase()}" id="${anchor(item)}">
    <${heading}>${label(site, item)}</${heading}>
    ${item.description && html`<p class="description">${item.description}</p>`}${await inside(site, item, level)}</section>`;
}

const today = (): string => new Date().toISOString().slice(0, 10);

const headerImage = (book: Content): string | false =>
  book.value('header_image') !== null && `${book.url}/@@images/header_image`;

export const wholeBook = async (site: SiteApi, book: Content): Promise<Markup> =>
  html`<header class="title-page">${headerImage(book) && html`<img src="${headerImage(book)}" alt="">`}
    <h1>${book.title}</h1><p>${book.description}</p><p class="date">${today()}</p></header>
    ${await toc(site, book)}${await each(site, site.children(book), (chapter) => section(site, chapter))}`;

/** Parentheses and quotes would end a `url()`. */
const inCss = (url: string): string =>
  url.replace(/['()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);

export const customCss = (site: SiteReader, book: Content): string =>
  book
    .text('custom_css')
    .replace(/\$\{?(portal|book)_url\b\}?/g, (_, name) =>
      inCss(name === 'book' ? book.url : site.url),
    );

export function variablesCss(book: Content): string {
  const image = headerImage(book);
  return `:root {
  --print-date: "${today()}";
  --modified-date: "${book.modified.slice(0, 10)}";
  --header-image: ${image ? `url(${inCss(image)})` : 'none'};
}
`;
}

export function allCss(site: SiteReader, book: Content): string {
  const standard =
    book.value('include_default_css') === false
      ? ''
      : readFileSync(new URL('default.css', import.meta.url), 'utf8');
  return variablesCss(book) + standard + customCss(site, book);
}

/** So that nothing in it can close its `<style>`. */
export const embeddable = (css: string): string => css.replaceAll('<', '\\3c ');

const language = z
  .union([z.string(), z.object({ token: z.string() }).transform(({ token }) => token)])
  .catch('en');

export const documentOf = (item: Content, css: string, body: Markup): Markup =>
  html`<!doctype html><html lang="${language.parse(item.value('language'))}"><head><meta charset="utf-8">
    <title>${item.title}</title><style>${new Markup(embeddable(css))}</style></head><body>${body}</body></html>`;
