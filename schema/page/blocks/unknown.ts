// A block of a type that we do not know shows whatever in it looks like content.
import { asString, isObject, type Json, type JsonObject } from '../../json.ts';
import { innerBlocks, type StoredBlock } from '../../links/blocks.ts';
import { isReference } from '../../links/copies.ts';
import { type BlockContext, type BlockKind, blockKind, listOf, type PageBlock } from '../block.ts';
import type { PageHost, PageItem, Picture } from '../host.ts';
import { filled, type Part, tag } from '../markup.ts';
import { frameHtml } from '../parts/embeds.ts';
import { inReadingOrder, labelIn, roleOf } from '../parts/guess.ts';
import { withoutHidden } from '../parts/hidden.ts';
import { follow, linked, readLink } from '../parts/links.ts';
import { pictureHtml, readPicture } from '../parts/pictures.ts';
import { readResults, resultsHtml } from '../parts/results.ts';
import { wordsOf } from '../parts/values.ts';
import { frameUrl } from '../sanitizer/frames.ts';
import { readText } from '../text/any-text.ts';
import { richHtml } from '../text/rich-html.ts';

class Finder {
  readonly blocks: PageBlock[] = [];
  readonly images: Picture[] = [];
  readonly targets: PageItem[] = [];
  readonly #page: BlockContext;

  constructor(page: BlockContext) {
    this.#page = page;
  }

  /** Each part is a function, since inner blocks and listings are rendered later than they are read. */
  inObject(object: JsonObject): (() => Part)[] {
    if (object.hidden === true || object.field_type === 'hidden') return [];
    const entries = inReadingOrder(object);
    const links = entries.filter(([key, value]) => roleOf(key, value, object) === 'link');
    // The words for a link stand beside it.
    const label = links.length === 1 ? labelIn(entries) : undefined;
    const parts = entries
      .filter((entry) => entry !== label)
      .flatMap(([key, value]) => this.#inValue(key, value, object, wordsOf(label?.[1])));
    const hasBlocks = isObject(object.blocks);
    const { blocks = null, blocks_layout = null } = object;
    return hasBlocks ? [...parts, ...this.#inner(innerBlocks({ blocks, blocks_layout }))] : parts;
  }

  #inner(stored: StoredBlock[]): (() => Part)[] {
    return stored.flatMap((block) => {
      // A column, tab or panel, which only holds blocks.
      const type = block.data['@type'];
      const isHolder = !this.#page.knows(asString(type)) && (!type || isObject(block.data.blocks));
      if (isHolder) return this.inObject(block.data);
      const blocks = this.#page.read([block]);
      this.blocks.push(...blocks);
      return () => blocks;
    });
  }

  #inValue(key: string, value: Json, holder: JsonObject, label: string | null): (() => Part)[] {
    const page = this.#page;
    const ready = (part: Part) => [() => part];
    switch (roleOf(key, value, holder)) {
      case 'title':
        return ready(filled('p', { class: 'dx-unknown__title' }, wordsOf(value)));
      case 'words':
      case 'formatted':
        return ready(readText(value, page));
      case 'code':
        return ready(tag('pre', {}, tag('code', {}, asString(value))));
      case 'html':
        return ready(richHtml(asString(value), page));
      case 'picture':
      case 'link':
        return [value].flat().flatMap((one) => ready(this.#reference(key, one, holder, label)));
      case 'query': {
        const results = readResults({ querystring: value }, page);
        return [() => resultsHtml(results, page, page.place.level)];
      }
      case 'group':
        if (isObject(value)) return this.inObject(value);
        return [value]
          .flat()
          .flatMap((entry, at) =>
            isObject(entry) && !isReference(entry) && page.knows(asString(entry['@type']))
              ? this.#inner([{ id: `${page.key}/${at}`, data: entry }])
              : this.#inValue(key, entry, holder, null),
          );
      default:
        return [];
    }
  }

  #reference(key: string, value: Json, holder: JsonObject, label: string | null): Part {
    const { host, place } = this.#page;
    const { link, target } = readLink(value, host);
    const isPicture =
      roleOf(key, value, holder) === 'picture' ||
      (target?.portalType === 'Image' && key !== 'href');
    const picture = isPicture && readPicture(value, host);
    if (picture) {
      this.images.push(picture);
      const image = pictureHtml(picture, place, { alt: wordsOf(holder.alt) ?? '' });
      return [tag('p', {}, image), roleOf(key, value, holder) === 'link' && filled('p', {}, label)];
    }
    const frame = link && frameUrl(link, host.settings.frameHosts);
    if (frame && key !== 'href') return frameHtml(frame, wordsOf(holder.title) ?? frame);
    if (target) this.targets.push(target);
    const words = isPicture ? null : (label ?? wordsOf(target?.title, link));
    return words && tag('p', {}, linked(link, {}, words));
  }
}

export const unknown = blockKind({
  name: 'UnknownBlock',
  about: 'A block of any other type. Its `html` shows what looks like content in it.',
  types: [],
  fields: {
    blocks: listOf('block'),
    images: listOf('picture'),
    targets: listOf('item', 'The items that it links to.'),
  },
  read(data, page) {
    const finder = new Finder(page);
    const parts = finder.inObject(withoutHidden(data, page.host));
    const { blocks, images, targets } = finder;
    return { blocks, images, targets, parts, type: wordsOf(data['@type']) };
  },
  render: ({ parts, type }, page) =>
    page.root('div', { 'data-type': type }, ...parts.map((part) => part())),
});

/** The content in a stock block that its kind does not know, as the JSON of an unknown block. */
export function unreadContent(
  data: JsonObject,
  { keys }: BlockKind,
  host: PageHost,
): JsonObject | undefined {
  const unread = Object.entries(keys ? data : {}).filter(
    ([key, value]) => !keys?.includes(key) && roleOf(key, value, data) !== 'setting',
  );
  // It may have been copied from a target that is hidden, or that REST has taken out.
  const hasLostTarget = (link: Json | undefined): boolean =>
    (Array.isArray(link) && link.length === 0) || follow(link, host) === 'missing';
  if (unread.length === 0 || hasLostTarget(data.href) || hasLostTarget(data.url)) return undefined;
  return Object.fromEntries(unread);
}
