// What the benchmark needs of each system that it measures.
import type { BenchItem } from './site.ts';

export interface Call {
  method: string;
  /** From the server's root, with its query. */
  path: string;
  headers: Record<string, string>;
  body?: string;
}

/** An answer, cut down to what every system can say. Paths are relative to the site. */
export interface Answers {
  /** `breadcrumbs` are titles, from the top level down to the item. `children` are the first ten. */
  page: { title: string; html: string; breadcrumbs: string[]; children: string[] };
  /** The newest 25 published Documents with the tag. */
  listing: { total: number; paths: string[] };
  /** The top 25 items that have both words in their title, description or text. */
  search: { total: number; paths: string[] };
}

/** A read as a visitor, and how to understand its parsed JSON answer. */
export interface Read<Answer> {
  call: Call;
  answer(json: unknown): Answer;
}

export type NewPage = Pick<BenchItem, 'parent' | 'title' | 'description' | 'html' | 'tag'>;

export interface System {
  /** With its version, such as `Keystone 8.1.0`. */
  name: string;
  /** `http://127.0.0.1:<port>` */
  origin: string;
  /** The server and its database, for their memory. Their child processes count too. */
  pids: number[];
  /** How long its own importer took, if it has one. */
  importSeconds?: number;
  page(path: string): Read<Answers['page']>;
  listing(tag: string): Read<Answers['listing']>;
  search(words: [string, string]): Read<Answers['search']>;
  /** A private Document, as a logged-in editor. The same call may be sent many times. */
  create(page: NewPage): Call;
  stop(): Promise<void>;
}

/** Starts a system that holds exactly `siteItems(count)`, whatever an earlier run wrote. */
export type Start = (count: number) => Promise<System>;
