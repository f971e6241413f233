// A page's blocks or rich text as one resolved tree, from which all its forms come.
import Slugger, { slug } from 'github-slugger';
import { isObject, textOf } from '../json.ts';
import { type StoredBlock, shownBlocks } from '../links/blocks.ts';
import { stripAccents } from '../text.ts';
import type { BlockContext, BlockKind, Heading, PageBlock, PageForm, Place } from './block.ts';
import { richTextBlock } from './blocks/rich-text.ts';
import { unknown, unreadContent } from './blocks/unknown.ts';
import type { PageContent, PageHost } from './host.ts';
import { type BlockKinds, STOCK_KINDS } from './kinds.ts';
import { filled } from './markup.ts';
import { classesOf, styleOf } from './parts/style.ts';
import { ResolvedBlock } from './resolved-block.ts';

/** They show the item's fields, so a page that has only these has no words of its own. */
const FROM_FIELDS = new Set(['title', 'description', 'leadimage', 'eventMetadata']);

const BLOCKS_AT_TOP = 3;

export class Page {
  readonly #host: PageHost;
  readonly #kinds: BlockKinds;
  readonly #words: string | undefined;
  readonly #language: string;
  readonly #blocks: PageBlock[] = [];
  readonly #headings: Heading[] = [];
  readonly #slugger = new Slugger();
  readonly #reading: Generator<undefined, void>;
  #hasTitle = false;
  #failure: { error: unknown } | undefined;

  /** `words` are what a visitor has typed into the page's search block. */
  constructor(content: PageContent, host: PageHost, kinds = STOCK_KINDS, words?: string) {
    this.#host = host;
    this.#kinds = kinds;
    this.#words = words?.trim() || undefined;
    this.#language = languageOf(host);
    this.#reading = this.#readAll(content);
  }

  /** Does the work for `form` a block at a time, for a caller that must pause in between. */
  *prepare(form?: PageForm): Generator<undefined, void> {
    while (!this.#reading.next().done) yield;
    // A generator that has thrown looks finished, and half a page must not pass for the whole.
    if (this.#failure) throw this.#failure.error;
    if (!form) return;
    for (const block of this.#blocks) {
      yield* block.prepare(form);
      yield;
    }
  }

  get blocks(): PageBlock[] {
    for (const _ of this.prepare());
    return this.#blocks;
  }

  get headings(): Heading[] {
    for (const _ of this.prepare());
    return this.#headings;
  }

  /** Whether a title block shows the page's title. An editor's own `h1` is not that. */
  get hasTitle(): boolean {
    for (const _ of this.prepare());
    return this.#hasTitle;
  }

  get html(): string {
    return this.#joined('html', '\n');
  }

  get markdown(): string {
    return this.#joined('markdown', '\n\n');
  }

  get text(): string {
    return this.#joined('text', '\n\n');
  }

  #joined(form: PageForm, separator: string): string {
    return this.blocks.flatMap((block) => block[form] || []).join(separator);
  }

  *#readAll({ blocks, layout, texts }: PageContent): Generator<undefined, void> {
    const add = (block: StoredBlock): void => {
      const isAtTop = this.#blocks.length < BLOCKS_AT_TOP;
      this.#blocks.push(this.#read(block, { share: 1, level: 2, isAtTop }));
    };
    try {
      for (const block of this.#split(shownBlocks(blocks, layout))) {
        add(block);
        yield;
      }
      // A site that has turned blocks on keeps its older pages' words in their rich text.
      const isBare = this.#blocks.every(
        ({ type, fields }) => FROM_FIELDS.has(type) || (type === 'slate' && !fields.content),
      );
      const text = isBare && richTextBlock(texts());
      if (text) add(text);
    } catch (error) {
      this.#failure = { error };
    }
  }

  #split(blocks: StoredBlock[]): StoredBlock[] {
    return blocks.flatMap((block) => this.#kinds.get(typeOf(block))?.split?.(block) ?? block);
  }

  #read(block: StoredBlock, place: Place): PageBlock {
    const type = typeOf(block);
    const kind = this.#kinds.get(type) ?? unknown;
    // A column or a panel of some add-on's block has no type of its own.
    if (kind === unknown && (block.data['@type'] || !block.data.blocks))
      this.#host.notice('block', type, block.data);
    this.#host.spend?.(1);
    const resolved = new ResolvedBlock(block.data, type, kind, this.#contextOf(block, kind, place));
    if (type === 'title' && resolved.fields.title) this.#hasTitle = true;
    const data = unreadContent(block.data, kind, this.#host);
    if (data)
      resolved.rest = new ResolvedBlock(
        data,
        type,
        unknown,
        this.#contextOf({ ...block, data }, unknown, place),
      );
    return resolved;
  }

  #contextOf(block: StoredBlock, kind: BlockKind, place: Place): BlockContext {
    const style = styleOf(block.data);
    return {
      host: this.#host,
      place,
      style,
      key: block.id,
      language: this.#language,
      words: this.#words,
      headings: this.#headings,
      addHeading: (text, level, anchor) => this.#addHeading(text, level, anchor),
      knows: (other) => this.#kinds.has(other),
      read: (inner, change) =>
        this.#split(inner).map((one) => this.#read(one, { ...place, ...change })),
      root: (name, { class: more, ...attributes }, ...children) =>
        filled(name, { class: classesOf(kind.name, style, more), ...attributes }, children),
    };
  }

  /** Volto's anchors, so that links which editors have copied from it keep working. */
  #addHeading(words: string, level: number, given?: string): Heading {
    const text = words.replace(/\s+/g, ' ').trim();
    const name = slug(stripAccents(text.slice(0, 200))) || 'heading';
    const isFree = given && !(given in this.#slugger.occurrences);
    if (isFree) this.#slugger.occurrences[given] = 0;
    const heading = { level, text, anchor: isFree ? given : this.#slugger.slug(name) };
    this.#headings.push(heading);
    return heading;
  }
}

const typeOf = ({ data }: StoredBlock): string => textOf(data['@type']) ?? 'unknown';

function languageOf({ item, settings }: PageHost): string {
  const value = item.value('language');
  return textOf(isObject(value) ? value.token : value) ?? settings.language;
}
