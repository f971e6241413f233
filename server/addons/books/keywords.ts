// A paragraph's keywords are its tags, and what its text marks with the class `keyword`.

import { Parser } from 'htmlparser2';
import { z } from 'zod';
import {
  type Addon,
  type Content,
  type ContentInfo,
  DexgateError,
  type Route,
  type SiteReader,
} from '../../addon.ts';
import { nearest, numberOf } from './numbering.ts';

/** A mark's `title` gives the keyword where the text has another form of it. */
function marked(html: string): string[] {
  const found: string[] = [];
  let open: { title?: string; text: string; depth: number } | undefined;
  new Parser({
    onopentag(_, { class: classes = '', title }) {
      if (open) open.depth++;
      else if (classes.split(/\s+/).includes('keyword')) open = { title, text: '', depth: 1 };
    },
    ontext(text) {
      if (open) open.text += text;
    },
    onclosetag() {
      if (!open || --open.depth > 0) return;
      found.push(open.title || open.text);
      open = undefined;
    },
  }).end(html);
  return found;
}

const richText = z.object({ data: z.string() });

function keywordsIn({ fields: { subjects, text } }: ContentInfo): string[] {
  const all = [
    ...(Array.isArray(subjects) ? subjects : []),
    ...marked(richText.safeParse(text).data?.data ?? ''),
  ];
  const tidy = all.map((keyword) => String(keyword).replace(/\s+/g, ' ').trim().slice(0, 150));
  return [...new Set(tidy)].filter(Boolean);
}

const counts = (site: SiteReader, book: Content): { keyword: string; count: number }[] =>
  [...site.facet({ path: book.path }, 'book_keywords')]
    .map(([keyword, count]) => ({ keyword, count }))
    .sort((a, b) => a.keyword.localeCompare(b.keyword, 'en'));

/** In reading order. */
function paragraphsWith(site: SiteReader, book: Content, keyword: string): Content[] {
  if (!keyword) throw new DexgateError('BAD_INPUT', "The parameter 'keyword' is required.");
  const { items } = site.search({ path: book.path, book_keywords: keyword });
  const wanted = new Set(
    items.flatMap(({ path }) =>
      path.split('/').map((_, at, all) => all.slice(0, at + 1).join('/')),
    ),
  );
  const within = (folder: Content): Content[] =>
    site
      .children(folder)
      .filter(({ path }) => wanted.has(path))
      .flatMap((child) => (child.folderish ? within(child) : child));
  return within(book);
}

const onBook = {
  method: 'GET',
  permission: 'View',
  portalTypes: ['Book'],
} satisfies Partial<Route>;

export const keywords: Partial<Addon> = {
  indexes: [
    {
      name: 'book_keywords',
      portalTypes: ['Paragraph'],
      field: { kind: 'list', title: 'Keywords', item: { kind: 'textLine' } },
      value: keywordsIn,
    },
  ],
  routes: [
    {
      ...onBook,
      path: '@book-keywords',
      handle({ site, item }) {
        const all = counts(site, item);
        return { keywords: all, total: all.length };
      },
    },
    {
      ...onBook,
      path: '@book-keyword-search',
      handle({ site, item, query, url, batch }) {
        const keyword = query.get('keyword') ?? '';
        const page = batch(paragraphsWith(site, item, keyword), (paragraph) => {
          const chapter = nearest(site, paragraph, 'Chapter');
          return {
            '@id': paragraph.url,
            title: paragraph.title,
            UID: paragraph.uid,
            parent_chapter: chapter
              ? { '@id': chapter.url, title: chapter.title, number: numberOf(site, chapter) }
              : null,
          };
        });
        return { '@id': `${url}?${new URLSearchParams({ keyword })}`, keyword, ...page };
      },
    },
  ],
  graphql: [
    {
      typeDefs: `
        type BookKeyword { keyword: String!, "Of paragraphs." count: Int! }
        extend type Book {
          keywords: [BookKeyword!]!
          "In reading order."
          paragraphsWith(keyword: String!): [Paragraph!]!
        }`,
      resolvers: {
        Book: {
          keywords: (book: Content, _, site) => counts(site, book),
          paragraphsWith: (book: Content, { keyword }: { keyword: string }, site) =>
            paragraphsWith(site, book, keyword),
        },
      },
    },
  ],
};
