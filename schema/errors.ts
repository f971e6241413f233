export type ErrorCode = 'BAD_INPUT' | 'LIMIT_EXCEEDED' | 'NOT_FOUND' | 'UNAUTHORIZED';

/** An error whose message is written for users. Every other error is masked over HTTP. */
export class DexgateError extends Error {
  override readonly name = 'DexgateError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export const badInput = (message: string): DexgateError => new DexgateError('BAD_INPUT', message);

export const overLimit = (message: string): DexgateError =>
  new DexgateError('LIMIT_EXCEEDED', message);

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** Receives what is worth telling the user but does not stop the job. */
export type Warn = (message: string) => void;
