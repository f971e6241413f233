// Items and pictures as a page's blocks see them, through one viewer's gate.
import { downloadUrl, type FileSource, isStoredFile } from '../../../schema/fields/file.ts';
import { imageUrl, scaledSize } from '../../../schema/fields/image.ts';
import { traitsOf } from '../../../schema/fields/index.ts';
import { type Json, textOf } from '../../../schema/json.ts';
import type { PageItem, Picture } from '../../../schema/page/host.ts';
import {
  listedOccurrences,
  type Occurrence,
  unscheduledOccurrences,
} from '../../../schema/page/occurrences.ts';
import { type ResponsiveImage, responsiveImage } from '../../../schema/pictures/responsive.ts';
import type { Item } from '../../store/records.ts';
import { cardPicture } from '../card-picture.ts';
import { nextSpan, scheduleOf } from '../events/schedule.ts';
import { encodePath } from '../paths.ts';
import type { Presenter } from '../presenter.ts';
import { titleOf } from '../tree.ts';

export class StoredPicture implements Picture {
  readonly source: FileSource;
  #responsive: ResponsiveImage | undefined;

  constructor(source: FileSource) {
    this.source = source;
  }

  /** A query for typed blocks alone needs none of its many URLs. */
  get #image(): ResponsiveImage {
    this.#responsive ??= responsiveImage(this.source);
    return this.#responsive;
  }

  get src(): string {
    return this.#image.src;
  }

  get width(): number | undefined {
    return this.#image.width;
  }

  get height(): number | undefined {
    return this.#image.height;
  }

  get srcset(): string | undefined {
    return this.#image.srcset;
  }

  get sources(): ResponsiveImage['sources'] {
    return this.#image.sources;
  }

  scale(name: string): { width: number; height: number } | undefined {
    const box = this.source.view.scales.find((one) => one.name === name);
    return box && scaledSize(this.source.file, box);
  }
}

export class StoredItem implements PageItem {
  readonly record: Item;
  readonly id: string;
  readonly href: string;
  readonly portalType: string;
  readonly #presenter: Presenter;

  constructor(presenter: Presenter, record: Item) {
    this.#presenter = presenter;
    this.record = record;
    this.id = record.uid;
    this.href = encodePath(record.path);
    this.portalType = record.portalType;
  }

  get title(): string {
    return titleOf(this.#presenter.gate, this.record);
  }

  get description(): string {
    return textOf(this.#presenter.gate.coreValue(this.record, 'description')) ?? '';
  }

  value(name: string): Json {
    const { gate } = this.#presenter;
    const field = gate.typeOf(this.record).fields.get(name);
    // Stored JSON holds words of hidden items, and a site's own renderer may ask for any field.
    return field && !traitsOf(field).isFreeForm ? gate.value(this.record, name) : null;
  }

  picture(name?: string): Picture | undefined {
    const source = name ? this.#file(name, true) : cardPicture(this.#presenter, this.record);
    return source?.file.$blob ? new StoredPicture(source) : undefined;
  }

  occurrences(count = 1): Occurrence[] {
    const { gate } = this.#presenter;
    const schedule = scheduleOf(gate, this.record);
    if (!schedule)
      return unscheduledOccurrences((name) => this.value(name), gate.model.settings.timeZone);
    // An event that takes place once shows the same date for ever, so no cache need expire.
    const next = schedule.series.length > 1 ? nextSpan(gate, schedule) : undefined;
    return listedOccurrences(schedule, next, count);
  }

  /** The picture in the named field, or else in the first that has one. */
  ownPicture(name?: string): Picture | undefined {
    const source = this.#file(name ?? 'image', true) ?? this.#file(undefined, true);
    return source && new StoredPicture(source);
  }

  fileUrl(name?: string): string | undefined {
    const source = this.#file(name ?? 'file', false) ?? this.#file(undefined, false);
    return source && (traitsOf(source.view.field).isPicture ? imageUrl : downloadUrl)(source);
  }

  #file(name: string | undefined, mustBePicture: boolean): FileSource | undefined {
    const { gate } = this.#presenter;
    for (const field of gate.typeOf(this.record).fields.values()) {
      const { isFile, isPicture } = traitsOf(field);
      if (!isFile || (mustBePicture && !isPicture) || field.name !== (name ?? field.name)) continue;
      const file = gate.value(this.record, field.name);
      // An export may lack a file's bytes.
      if (isStoredFile(file) && file.$blob)
        return { file, view: this.#presenter.view(this.record, field) };
    }
    return undefined;
  }
}
