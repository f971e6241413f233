import { traitsOf, values } from '../../../schema/fields/index.ts';
import { richText, richTextHtml } from '../../../schema/fields/rich-text.ts';
import { type Json, textOf } from '../../../schema/json.ts';
import { Markup } from '../../../schema/page/markup.ts';
import type { Item } from '../../store/records.ts';
import { revisionOf } from '../content/update.ts';
import { findBinary } from '../files/binaries.ts';
import type { Presenter } from '../presenter.ts';
import { titleOf } from '../tree.ts';
import type { StoredBytes } from './answer.ts';

const records = new WeakMap<Content, Item>();

/** The stored record, which add-ons never see. */
export const recordOf = (content: Content): Item => records.get(content) as Item;

/** An item that the viewer may see. It gives only the fields that they may read. */
export class Content {
  readonly uid: string;
  readonly path: string;
  /** With the site's id in front, as Plone writes it. */
  readonly physicalPath: string;
  readonly url: string;
  readonly shortName: string;
  readonly portalType: string;
  readonly title: string;
  readonly description: string;
  readonly reviewState: string | null;
  readonly folderish: boolean;
  readonly created: string;
  readonly modified: string;
  /** Changes with each edit. */
  readonly revision: string;
  readonly #presenter: Presenter;

  constructor(presenter: Presenter, item: Item) {
    const { gate } = presenter;
    records.set(this, item);
    this.#presenter = presenter;
    this.uid = item.uid;
    this.path = item.path;
    this.physicalPath = gate.physicalPath(item);
    this.url = presenter.url(item);
    this.shortName = item.shortName;
    this.portalType = item.portalType;
    this.title = titleOf(gate, item);
    this.description = textOf(gate.coreValue(item, 'description')) ?? '';
    this.reviewState = item.state;
    this.folderish = item.folderish;
    this.created = item.created;
    this.modified = item.modified;
    this.revision = revisionOf(item);
  }

  /** A copy of its stored form, or `null`. */
  value(field: string): Json {
    return structuredClone(this.#presenter.gate.value(recordOf(this), field));
  }

  /** The words that text search would find in a field. */
  text(field: string): string {
    const declared = this.#presenter.gate.typeOf(recordOf(this)).fields.get(field);
    return declared ? values.text(this.value(field), declared) : '';
  }

  /** Rich text, sanitised and with its links as full URLs. */
  html(field: string): Markup {
    const [links, item] = [this.#presenter, recordOf(this)];
    const declared = links.gate.typeOf(item).fields.get(field);
    const stored = links.gate.value(item, field);
    return new Markup(
      declared && traitsOf(declared).isRichText && stored !== null
        ? richTextHtml({ value: richText.parse(stored, declared), links })
        : '',
    );
  }

  /** Without `field`, its primary file or image. */
  async file(field?: string, scale?: string): Promise<StoredBytes | undefined> {
    const binary = findBinary(this.#presenter.gate, recordOf(this), { field, scale });
    if (!binary) return undefined;
    const { path, contentType } = await binary.open();
    return { path, contentType, filename: binary.filename };
  }
}
