import { type Size, variantSize } from './sizes.ts';

/** Each step costs a build three files and a page three URLs, so there are few. */
const STEPS = [160, 320, 480, 640, 800, 1024, 1280, 1600];
const WIDEST = 2048;

/** A step this close to the widest copy would save too little. */
const NEARLY = 0.9;

/**
 * The sizes in a picture's `srcset`, the narrowest first. With `aspectRatio`, which is the width
 * divided by the height, they are crops of that shape.
 */
export function ladderOf(picture: Size, aspectRatio?: number): Size[] {
  const at = (width: number): Size =>
    variantSize(picture, { width, height: aspectRatio && Math.max(1, width / aspectRatio) });
  const widest = at(WIDEST);
  return [...STEPS.filter((width) => width < widest.width * NEARLY).map(at), widest];
}

/** What `src` shows, for a client that reads no `srcset`, such as a mail program. */
export const fallbackOf = (ladder: Size[]): Size | undefined =>
  ladder.findLast(({ width }) => width <= 1280);
