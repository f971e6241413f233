// Numbers such as 1.2.1. They count what the viewer sees, so a gap never tells of a private part.
import type { Addon, Content, SiteReader } from '../../addon.ts';

const NUMBERED = ['Chapter', 'Paragraph'];

const isHiddenChapter = (item: Content): boolean =>
  item.portalType === 'Chapter' && item.value('hide') === true;

/** The next level of the table of contents. A hidden chapter's parts take its place. */
export function entriesOf(site: SiteReader, folder: Content): Content[] {
  return site.memo(`entries ${folder.uid}`, () =>
    site.children(folder).flatMap((child) => {
      if (isHiddenChapter(child)) return entriesOf(site, child);
      return NUMBERED.includes(child.portalType) && child.value('hide') !== true ? child : [];
    }),
  );
}

/** Each level is read once for a request, so numbering a whole book takes linear time. */
export function numberOf(site: SiteReader, item: Content): string | null {
  let above = NUMBERED.includes(item.portalType) ? site.parent(item) : undefined;
  while (above && isHiddenChapter(above)) above = site.parent(above);
  if (!above) return null;
  const folder = above;
  const numbers = site.memo(`numbers ${folder.uid}`, () => {
    const prefix = numberOf(site, folder);
    return new Map(
      entriesOf(site, folder).map(({ uid }, at) => [uid, `${prefix ? `${prefix}.` : ''}${at + 1}`]),
    );
  });
  return numbers.get(item.uid) ?? null;
}

/** The item itself, or the nearest one above it, of this type. */
export function nearest(
  site: SiteReader,
  item: Content | undefined,
  portalType: string,
): Content | undefined {
  return !item || item.portalType === portalType
    ? item
    : nearest(site, site.parent(item), portalType);
}

const number = (item: Content, _: unknown, site: SiteReader): string | null => numberOf(site, item);

export const numbering: Partial<Addon> = {
  indexes: [
    {
      name: 'show_in_toc',
      portalTypes: NUMBERED,
      field: { kind: 'bool', title: 'Shown in the table of contents' },
      value: ({ fields }) => fields.hide !== true,
    },
  ],
  serializers: NUMBERED.map((portalType) => ({
    portalType,
    serialize: (json, item, site) => ({ ...json, number: numberOf(site, item) }),
  })),
  graphql: [
    {
      typeDefs: `
        "A line of a table of contents."
        type TocEntry { number: String!, title: String!, content: Content!, entries: [TocEntry!]! }
        extend type Book { toc: [TocEntry!]! }
        extend type Chapter { "Such as 1.2. Null if it is hidden." number: String }
        extend type Paragraph { "Such as 1.2.1. Null if it is hidden." number: String }`,
      resolvers: {
        Book: {
          toc: (book: Content, _, site) => entriesOf(site, book).map((content) => ({ content })),
        },
        Chapter: { number },
        Paragraph: { number },
        TocEntry: {
          number: ({ content }: { content: Content }, _, site) => numberOf(site, content),
          title: ({ content }: { content: Content }) => content.title,
          entries: ({ content: above }: { content: Content }, _, site) =>
            above.folderish ? entriesOf(site, above).map((content) => ({ content })) : [],
        },
      },
    },
  ],
};
