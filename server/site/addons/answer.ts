// Answers other than JSON.
import type { Markup } from '../../../schema/page/markup.ts';
import type { Served } from '../budget/json-in-steps.ts';

export interface StoredBytes {
  /** On this machine. */
  path: string;
  contentType: string;
  filename: string | null;
}

export interface AnswerParts {
  status?: number;
  headers?: Record<string, string>;
  json?: Served;
  /** A whole page. No script runs on it, and it loads nothing from another origin. */
  page?: Markup;
  /** Plain text, unless `headers` has a `Content-Type`. */
  text?: string;
  file?: StoredBytes;
}

export class Answer {
  readonly parts: AnswerParts;

  constructor(parts: AnswerParts) {
    this.parts = parts;
  }
}
