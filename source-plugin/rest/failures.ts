import { asString, isObject } from '../../schema/json.ts';
import { SourceError, type Trouble } from '../source-error.ts';

/** A query may name two hundred items, which would bury the rest of a message. */
export function shown(url: URL): string {
  return url.origin + url.pathname;
}

/** A proxy that gives up on Plone may answer 502 or 503, or just hang up. */
const PROXY_PATIENCE_MS = 5000;

const ADVICE = {
  slow: 'Raise the timeout (timeoutMs, --timeout) or the limit of a proxy before the site.',
  crash: "The site's error log has the cause.",
  down: 'Check that the site is running at this address.',
};

function troubleOf(status: number, errorType: string, waitedMs: number): Trouble | undefined {
  // Zope answers 503 for these three Python errors.
  if (status === 500 || /^(Key|Attribute|Name)Error$/.test(errorType)) return 'crash';
  const isTimeout = [408, 504, 524].includes(status);
  return isTimeout || (status > 500 && waitedMs > PROXY_PATIENCE_MS) ? 'slow' : undefined;
}

export function statusFailure(
  url: URL,
  status: number,
  body: string,
  waitedMs: number,
): SourceError {
  const { reason, type } = ploneError(body);
  if (reason.includes('Use REST API')) {
    return new SourceError(
      'API_CLOSED',
      `${shown(url)} is closed to visitors, as a classic Plone site's REST API is by default. ` +
        'Install the plone.restapi add-on in Site Setup, or give credentials.',
      { status },
    );
  }
  const answered = `${shown(url)} answered ${status}${reason && ` (${reason})`}`;
  if (status === 401 || status === 403) {
    const message = `${answered}: reading it needs credentials that have access.`;
    return new SourceError('UNAUTHORIZED', message, { status });
  }
  const trouble = troubleOf(status, type, waitedMs);
  const advice = trouble || status > 500 ? ` ${ADVICE[trouble ?? 'down']}` : '';
  return new SourceError('HTTP_ERROR', `${answered}.${advice}`, { status, trouble });
}

export function notJsonFailure(url: URL, body: string): SourceError {
  const message = body.trimStart().startsWith('<')
    ? `${shown(url)} answered with an HTML page in place of JSON. It may be a login page, or a ` +
      'frontend such as Volto: try adding /++api++ to the URL, and check that plone.restapi is ' +
      'installed.'
    : `${shown(url)} did not answer with valid JSON.`;
  return new SourceError('NOT_JSON', message);
}

export function notFileFailure(url: URL): SourceError {
  const message = `${shown(url)} answered with an HTML page, perhaps a login form, in place of the file.`;
  return new SourceError('UNAUTHORIZED', message);
}

export function networkFailure(
  url: URL,
  cause: unknown,
  timeoutMs: number,
  waitedMs: number,
): SourceError {
  const code = isObject(cause) ? asString(cause.code) : '';
  if (/^UND_ERR_\w+_TIMEOUT$/.test(code)) {
    const isDown = code === 'UND_ERR_CONNECT_TIMEOUT';
    const message = `${shown(url)} was silent for ${timeoutMs} ms. ${isDown ? ADVICE.down : ADVICE.slow}`;
    return new SourceError('TIMEOUT', message, { cause, trouble: isDown ? undefined : 'slow' });
  }
  const reason = (cause instanceof Error && cause.message) || code;
  const trouble = waitedMs > PROXY_PATIENCE_MS ? 'slow' : undefined;
  const message = `Could not read ${shown(url)}: ${reason}. ${ADVICE[trouble ?? 'down']}`;
  return new SourceError('NETWORK_ERROR', message, { cause, trouble });
}

function ploneError(body: string): { reason: string; type: string } {
  try {
    const answer: unknown = JSON.parse(body);
    const { message, type } = isObject(answer) ? answer : {};
    return { reason: asString(message).slice(0, 200), type: asString(type) };
  } catch {
    return { reason: '', type: '' };
  }
}
