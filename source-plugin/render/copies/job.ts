// What the encoding process is told, and what it leaves behind.
import { extensionOf, type PictureFormat } from '../../../schema/pictures/formats.ts';
import type { Size } from '../../../schema/pictures/sizes.ts';

export interface Job {
  /** The path of the downloaded file. */
  original: string;
  contentType: string;
  /** The modern formats that the site's author wants. */
  formats: readonly PictureFormat[];
  /** For the copies. It appears only once it is whole. */
  folder: string;
  /** The start of each copy's name. */
  stem: string;
  /** Only plans the copies, and keeps the original beside the plan for a later job. */
  isDeferred?: boolean;
}

export interface Manifest {
  /** Empty for a picture that cannot be scaled. */
  ladder: Size[];
  own: PictureFormat;
  modern: PictureFormat[];
  /** What the later job needs, if the copies are only planned. */
  deferred?: Pick<Job, 'contentType' | 'formats' | 'stem'>;
}

/** It lies among the copies, and is not published. */
export const MANIFEST = '.copies.json';

/** The original beside a plan. */
export const ORIGINAL = '.original';

export const copyName = (stem: string, { width }: Size, format: PictureFormat): string =>
  `${stem}-${width}.${extensionOf(format)}`;
