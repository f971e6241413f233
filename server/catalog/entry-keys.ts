/** An item's `place` changes with its ancestors and is cheap to work out; its `content` is not. */
export type Part = 'place' | 'content';

const OFFSETS = { place: 0, content: 1, words: 2 };

/** Where the `entries` table keeps what was last indexed of an item. */
export const entryKey = (id: number, part: Part | 'words'): number => id * 4 + OFFSETS[part];
