export type ErrorCode =
  | 'BAD_INPUT'
  | 'LIMIT_EXCEEDED'
  | 'NOT_FOUND'
  | 'UNAUTHORIZED'
  | 'FORBIDDEN'
  | 'STALE'
  | 'THROTTLED'
  | 'RESYNC'
  | 'STORAGE_FULL'
  | 'UNAVAILABLE'
  | 'PERSISTED_QUERY_NOT_FOUND';

export interface FieldFault {
  field: string;
  message: string;
}

export interface ErrorDetails {
  /** Every field that is wrong. */
  faults?: FieldFault[];
  /** Plone's own name for this error, where its REST API gives one. */
  ploneType?: string;
  /** The HTTP status, where the code's usual one is not right. */
  status?: number;
  headers?: Record<string, string>;
}

/** An error whose message is written for users. Every other error is masked over HTTP. */
export class DexgateError extends Error {
  override readonly name = 'DexgateError';
  readonly code: ErrorCode;
  readonly details: ErrorDetails;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message);
    this.code = code;
    this.details = details;
  }
}

export const unauthorized = (): DexgateError =>
  new DexgateError('UNAUTHORIZED', 'You are not authorized to access this resource.');

export const forbidden = (message: string, ploneType = 'Forbidden'): DexgateError =>
  new DexgateError('FORBIDDEN', message, { ploneType });

export const missing = (message: string): DexgateError => new DexgateError('NOT_FOUND', message);

/** Reports all faults at once, if there are any. */
export function refuseFaults(faults: FieldFault[], ploneType?: string): void {
  if (faults.length === 0) return;
  const message = faults.map((fault) => `${fault.field}: ${fault.message}`).join(' ');
  throw new DexgateError('BAD_INPUT', message, { faults, ploneType });
}

export const badInput = (message: string): DexgateError => new DexgateError('BAD_INPUT', message);

export const overLimit = (message: string): DexgateError =>
  new DexgateError('LIMIT_EXCEEDED', message);

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** Receives what is worth telling the user but does not stop the job. */
export type Warn = (message: string) => void;
