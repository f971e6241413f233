import { asString, isObject } from '../json.ts';
import { SourceError } from '../source-error.ts';

/** A query may name two hundred items, which would bury the rest of a message. */
export function shown(url: URL): string {
  return url.origin + url.pathname;
}

export function statusFailure(url: URL, status: number, body: string): SourceError {
  const reason = ploneMessage(body);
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
  return new SourceError('HTTP_ERROR', `${answered}.`, { status });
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

export function networkFailure(url: URL, cause: unknown, timeoutMs: number): SourceError {
  const code = isObject(cause) ? asString(cause.code) : '';
  if (/^UND_ERR_\w+_TIMEOUT$/.test(code)) {
    return new SourceError('TIMEOUT', `${shown(url)} was silent for ${timeoutMs} ms.`, { cause });
  }
  const reason = (cause instanceof Error && cause.message) || code;
  return new SourceError('NETWORK_ERROR', `Could not read ${shown(url)}: ${reason}.`, { cause });
}

function ploneMessage(body: string): string {
  try {
    const answer: unknown = JSON.parse(body);
    return isObject(answer) ? asString(answer.message).slice(0, 200) : '';
  } catch {
    return '';
  }
}
