export type SourceErrorCode =
  | 'INVALID_OPTIONS'
  | 'BAD_CREDENTIALS'
  | 'API_CLOSED'
  | 'UNAUTHORIZED'
  | 'NOT_JSON'
  | 'NOT_PLONE'
  | 'HTTP_ERROR'
  | 'NETWORK_ERROR'
  | 'TIMEOUT'
  | 'UNSTABLE_LISTING'
  | 'CACHE_IN_USE';

/**
 * What a smaller request might avoid: the site took too long (`slow`), or its own code failed on
 * something in the answer (`crash`).
 */
export type Trouble = 'slow' | 'crash';

/** A failure that the user can act on. Its message is complete and never holds a credential. */
export class SourceError extends Error {
  override readonly name = 'SourceError';
  readonly code: SourceErrorCode;
  /** The HTTP status, when the site answered. */
  readonly status: number | undefined;
  readonly trouble: Trouble | undefined;

  constructor(
    code: SourceErrorCode,
    message: string,
    details: { status?: number; cause?: unknown; trouble?: Trouble } = {},
  ) {
    super(message, details);
    this.code = code;
    this.status = details.status;
    this.trouble = details.trouble;
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): error is SourceError {
  return error instanceof SourceError && statuses.some((status) => status === error.status);
}

export function hasTrouble(error: unknown, trouble: Trouble): error is SourceError {
  return error instanceof SourceError && error.trouble === trouble;
}
