import type { JsonObject } from '../json.ts';
import { htmlToText } from '../links/html.ts';
import type { BlockContext, BlockKind, PageBlock, PageForm } from './block.ts';
import { markdownInSteps } from './markdown.ts';
import { joined, type Markup } from './markup.ts';
import { withoutHidden } from './parts/hidden.ts';
import type { BlockStyle } from './parts/style.ts';

/** Each form is made when it is first asked for. Markdown and text come from the HTML. */
export class ResolvedBlock implements PageBlock {
  readonly key: string;
  readonly type: string;
  readonly kind: BlockKind;
  readonly style: BlockStyle;
  readonly fields: Record<string, unknown>;
  /** What its kind has no place for. */
  rest: PageBlock | undefined;
  readonly #stored: JsonObject;
  readonly #page: BlockContext;
  readonly #opened: ReturnType<BlockKind['open']>;
  #markup: Markup | undefined;
  #markdown: string | undefined;
  #text: string | undefined;

  constructor(stored: JsonObject, type: string, kind: BlockKind, page: BlockContext) {
    this.key = page.key;
    this.type = type;
    this.kind = kind;
    this.style = page.style;
    this.#stored = stored;
    this.#page = page;
    this.#opened = kind.open(stored, page);
    this.fields = this.#opened.fields;
  }

  *prepare(form: PageForm): Generator<undefined, void> {
    const { host } = this.#page;
    const { length } = form === 'text' ? this.text : this.html;
    host.spend?.(length >> 12);
    if (form !== 'markdown' || this.#markdown !== undefined) return;
    const writing = markdownInSteps(this.html);
    let step = writing.next();
    for (; !step.done; step = writing.next()) {
      host.spend?.(step.value >> 8);
      yield;
    }
    this.#markdown = step.value;
  }

  get data(): JsonObject {
    return withoutHidden(this.#stored, this.#page.host);
  }

  get markup(): Markup {
    this.#markup ??= joined(this.#opened.render(this), this.rest);
    return this.#markup;
  }

  get html(): string {
    return this.markup.text;
  }

  get markdown(): string {
    for (const _ of this.prepare('markdown'));
    return this.#markdown ?? '';
  }

  get text(): string {
    this.#text ??= htmlToText(this.html);
    return this.#text;
  }
}
