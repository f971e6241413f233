// The options that all adapters have for their pages.
import { z } from 'zod';
import { type BlockDefinition, isBlockDefinition } from '../../schema/page/custom/define-block.ts';
import { FRAME_HOST, FRAME_HOST_HINT, FRAME_HOSTS } from '../../schema/page/sanitizer/frames.ts';
import { webUrlHint } from '../../schema/web-url.ts';

export interface PageOptions {
  /** Results of `defineBlock`: new types of block, or other renderers for stock ones. */
  blocks?: readonly BlockDefinition[];
  /** The hosts whose frames are embedded. Default: the common video and map services. */
  frameHosts?: readonly string[];
  /** The public address of the built site, for canonical links. */
  frontendUrl?: string;
  /** Default `['avif', 'webp']`. With none, nothing is encoded and the site's scales are used. */
  imageFormats?: readonly ('avif' | 'webp')[];
  /**
   * Which occurrences an event's `_schedule` lists: those that ended up to `past` days ago
   * (default 0), and those that start up to `future` days after its next one (default 365).
   */
  occurrenceDays?: { past?: number; future?: number };
}

export const pageOptionsShape = {
  blocks: z
    .array(z.custom<BlockDefinition>(isBlockDefinition, 'must be a result of defineBlock'))
    .default([]),
  frameHosts: z.array(z.string().regex(FRAME_HOST, FRAME_HOST_HINT)).default([...FRAME_HOSTS]),
  frontendUrl: z
    .url({ protocol: /^https?$/, error: ({ input }) => webUrlHint(input) })
    .transform((url) => url.replace(/\/+$/, ''))
    .optional(),
  imageFormats: z.array(z.enum(['avif', 'webp'])).default(['avif', 'webp']),
  occurrenceDays: z
    .strictObject({ past: z.int().min(0).default(0), future: z.int().min(0).default(365) })
    .prefault({}),
};

export type PageChoices = z.output<z.ZodObject<typeof pageOptionsShape>>;
