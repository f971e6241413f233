import type { TypeField } from '../../schema/content-type.ts';
import { downloadUrl, isStoredFile } from '../../schema/fields/file.ts';
import { imageToRest } from '../../schema/fields/image.ts';
import { traitsOf } from '../../schema/fields/index.ts';
import type { FieldView } from '../../schema/fields/kind.ts';
import { type JsonObject, textOf } from '../../schema/json.ts';
import { type LinkResolver, type LinkTarget, resolveUrl } from '../../schema/links/link.ts';
import { withoutOwnHosts } from '../../schema/page/sanitizer/frames.ts';
import { MODIFY } from '../../schema/permissions.ts';
import type { Item } from '../store/records.ts';
import { CARD_FIELDS, picturesOf } from './card-picture.ts';
import { versionSuffix } from './content/history.ts';
import type { Gate } from './gate.ts';
import { decodePath, encodePath, urlOf } from './paths.ts';
import { titleOf } from './tree.ts';

/** What one protocol needs to show values to one viewer. */
export class Presenter implements LinkResolver {
  readonly gate: Gate;
  readonly siteUrl: string;
  readonly #references: FieldView['references'];
  readonly #pageLinks: 'path' | 'url';
  readonly #summarise: ((item: Item) => JsonObject) | undefined;
  #frameHosts: readonly string[] | undefined;

  constructor(
    gate: Gate,
    siteUrl: string,
    pageLinks: 'path' | 'url',
    references: FieldView['references'],
    summarise?: (item: Item) => JsonObject,
  ) {
    this.#summarise = summarise;
    this.gate = gate;
    this.siteUrl = siteUrl;
    this.#pageLinks = pageLinks;
    this.#references = references;
  }

  get frameHosts(): readonly string[] {
    const { frameHosts, frontendUrl } = this.gate.model.settings;
    this.#frameHosts ??= withoutOwnHosts(frameHosts, [this.siteUrl, frontendUrl]);
    return this.#frameHosts;
  }

  url(item: Item): string {
    return urlOf(this.siteUrl, item.path);
  }

  /** Where Plone sends those who do not edit it: to a file's bytes, or to a link's target. */
  targetUrl(item: Item): string | undefined {
    const { gate } = this;
    if (item.portalType === 'Link') {
      const url = gate.viewer.userId === null && textOf(gate.value(item, 'remoteUrl'));
      return url ? resolveUrl(url, this) : undefined;
    }
    const field = [...gate.typeOf(item).fields.values()].find(({ primary }) => primary);
    const { isFile, isPicture } = field ? traitsOf(field) : {};
    const file = field && isFile && !isPicture && gate.value(item, field.name);
    return field && isStoredFile(file) && !gate.can(MODIFY, item)
      ? downloadUrl({ file, view: this.view(item, field) })
      : undefined;
  }

  view(item: Item, field: TypeField): FieldView {
    const { scales } = this.gate.model.settings;
    return {
      field,
      holder: field,
      itemUrl: this.url(item) + versionSuffix(item),
      scales,
      links: this,
      references: this.#references,
    };
  }

  byUid(uid: string): LinkTarget | undefined {
    const item = this.gate.referenced(uid);
    return item && this.#target(item);
  }

  byPath(written: string): LinkTarget | 'hidden' | undefined {
    // Stored JSON may hold any string, and must not trip the limit on paths.
    if (written.split('/').length > 100) return undefined;
    const path = decodePath(written);
    const item = this.gate.byPath(path) ?? this.gate.redirect(path);
    if (item && this.gate.isListed(item)) return this.#target(item);
    return item || this.gate.exists(path) || this.gate.wasPath(path) ? 'hidden' : undefined;
  }

  /** Plone's `image_field` and `image_scales`, from which Volto draws an item's picture. */
  pictures(item: Item): JsonObject {
    const pictures = picturesOf(this.gate, item);
    const entries = [...pictures].map(([name, { item: holder, field, file }]) => {
      const view = this.view(holder, field);
      // Volto makes a `srcset` of them, in which a larger scale would only repeat the original.
      const scales = view.scales.filter(({ width }) => width <= (file.width ?? 0));
      const image = imageToRest({ file, view: { ...view, scales } }, '');
      const isLinked = name !== field.name;
      return [name, [isLinked ? { ...image, base_path: encodePath(holder.path) } : image]];
    });
    return {
      image_field: CARD_FIELDS.find((name) => pictures.has(name)) ?? '',
      image_scales: Object.fromEntries(entries),
    };
  }

  #target(item: Item): LinkTarget {
    const { gate } = this;
    return {
      uid: item.uid,
      url: this.url(item),
      href: this.#pageLinks === 'path' ? encodePath(item.path) : this.url(item),
      binary: gate.typeOf(item).isBinary,
      summary: () =>
        this.#summarise?.(item) ?? {
          title: titleOf(gate, item),
          description: gate.coreValue(item, 'description') ?? '',
          head_title: textOf(gate.value(item, 'head_title')) ?? null,
          ...this.pictures(item),
        },
    };
  }
}
