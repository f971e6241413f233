// Whole items on disk. The file is only appended to, so a run that is cut off keeps what it read.
import {
  closeSync,
  createReadStream,
  fstatSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { lockFolder } from './lock.ts';
import type { RestItem } from './site.ts';

interface Place<Note> {
  note: Note;
  start: number;
  length: number;
}

const [TAB, NEWLINE] = [9, 10];

/** Each line is `[id, note]`, a tab and the item. A line without a note forgets the id. */
export class ItemCache<Note, State> {
  readonly #folder: string;
  readonly #unlock: () => void;
  readonly #places = new Map<string, Place<Note>>();
  readonly #file: number;
  #size = 0;

  constructor(folder: string) {
    // With credentials it holds drafts.
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    this.#folder = folder;
    this.#unlock = lockFolder(folder);
    this.#file = openSync(join(folder, 'items.jsonl'), 'a+');
  }

  /** Drops everything from the first damaged line on. */
  async load(): Promise<void> {
    let pending: Buffer[] = [];
    try {
      for await (const chunk of createReadStream(join(this.#folder, 'items.jsonl'), {
        highWaterMark: 1 << 20,
      })) {
        let from = 0;
        for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, from)) {
          const piece = chunk.subarray(from, end + 1);
          this.#index(pending.length > 0 ? Buffer.concat([...pending, piece]) : piece);
          [from, pending] = [end + 1, []];
        }
        pending.push(chunk.subarray(from));
      }
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    if (fstatSync(this.#file).size > this.#size) ftruncateSync(this.#file, this.#size);
  }

  note(id: string): Note | undefined {
    return this.#places.get(id)?.note;
  }

  item(id: string): RestItem | undefined {
    const line = this.#line(id);
    return line && JSON.parse(line.toString('utf8', line.indexOf(TAB) + 1));
  }

  put(id: string, note: Note | null, item?: RestItem): void {
    const line = Buffer.from(`${JSON.stringify([id, note])}\t${JSON.stringify(item ?? null)}\n`);
    writeFileSync(this.#file, line);
    this.#index(line);
  }

  state(): State | undefined {
    try {
      return JSON.parse(readFileSync(join(this.#folder, 'state.json'), 'utf8'));
    } catch {
      return undefined;
    }
  }

  saveState(state: State): void {
    writeFileSync(join(this.#folder, 'state.partial'), JSON.stringify(state));
    renameSync(join(this.#folder, 'state.partial'), join(this.#folder, 'state.json'));
  }

  /** Given the ids still in use, it first rewrites the file if most of it is outdated. */
  close(inUse?: string[]): void {
    try {
      const live =
        inUse?.reduce((sum, id) => sum + (this.#places.get(id)?.length ?? 0), 0) ?? Infinity;
      if (!inUse || live * 2 >= this.#size) return;
      const partial = openSync(join(this.#folder, 'items.partial'), 'w');
      for (const id of inUse) writeFileSync(partial, this.#line(id) ?? '');
      closeSync(partial);
      renameSync(join(this.#folder, 'items.partial'), join(this.#folder, 'items.jsonl'));
    } finally {
      closeSync(this.#file);
      this.#unlock();
    }
  }

  ids(): string[] {
    return [...this.#places.keys()];
  }

  #index(line: Buffer): void {
    const [id, note] = JSON.parse(line.toString('utf8', 0, Math.max(0, line.indexOf(TAB))));
    if (note === null) this.#places.delete(id);
    else this.#places.set(id, { note, start: this.#size, length: line.length });
    this.#size += line.length;
  }

  #line(id: string): Buffer | undefined {
    const place = this.#places.get(id);
    if (!place) return undefined;
    const line = Buffer.allocUnsafe(place.length);
    readSync(this.#file, line, 0, place.length, place.start);
    return line;
  }
}
