import { DEFAULT_MAX_PIXELS } from '../../schema/pictures/encode.ts';

const MB = 1024 * 1024;

export const DEFAULT_LIMITS = {
  /** Bytes in the files of one request. */
  upload: 500 * MB,
  /** Bytes in a request body, apart from file data. */
  body: 10 * MB,
  /** Bytes in a GraphQL document. */
  document: 100 * 1024,
  depth: 15,
  aliases: 100,
  first: 1000,
  /** Items that one request may touch. */
  items: 100_000,
  /** Values in a JSON request body. Those who cannot write get a fifth. */
  values: 250_000,
  /** Bytes in a JSON answer. */
  answer: 50 * MB,
  /** That one request may work for in all. */
  workSeconds: 5,
  /** That one request may work for without letting others be answered. */
  stepMs: 120,
  imagePixels: DEFAULT_MAX_PIXELS,
  /** Bytes in the scaled copies of pictures. */
  pictureCache: 2000 * MB,
  /** Bytes in a file whose text is read. */
  fileBytes: 100 * MB,
  /** Characters of one file's text that are indexed. */
  fileCharacters: 500_000,
  /** Bytes in the process that reads a file. */
  fileMemory: 768 * MB,
  /** That reading one file may take. */
  fileSeconds: 30,
  /** For which the answer to an upload waits until its text is searchable. */
  fileWaitMs: 3000,
  /** Open GraphQL subscriptions, in each process. */
  subscribers: 1000,
  /** For which a connection may neither send nor take a byte. */
  idleSeconds: 60,
};

export type Limits = typeof DEFAULT_LIMITS;
