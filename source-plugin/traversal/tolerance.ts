// Which failures end a run, and which only cost a warning.
import { warn } from '../options.ts';
import { hasStatus, SourceError } from '../source-error.ts';
import type { Site } from './site.ts';

/** For what a site can do without. `loss` says what the failure costs, and is said once. */
export async function optional<T>(site: Site, loss: string, request: Promise<T>) {
  try {
    return await request;
  } catch (error) {
    if (!(error instanceof SourceError) || error.code === 'BAD_CREDENTIALS') throw error;
    site.warnOnce(loss, `${loss} ${error.message}`);
    return undefined;
  }
}

/** Null for an endpoint that this Plone lacks or keeps from this viewer, which is no fault. */
export async function ifOffered<T>(request: Promise<T>): Promise<T | null> {
  try {
    return await request;
  } catch (error) {
    if (hasStatus(error, 401, 403, 404)) return null;
    throw error;
  }
}

/** With `skipUnreadable`, a fault of one URL is a warning. One of the whole site never is. */
export async function skipping<T, S>({ settings }: Site, reading: Promise<T>, standIn: S) {
  try {
    return await reading;
  } catch (error) {
    const isItemFault =
      error instanceof SourceError &&
      (error.trouble === 'crash' || error.status === 400 || error.code === 'NOT_PLONE');
    if (!isItemFault) throw error;
    if (!settings.skipUnreadable) {
      const message = `${error.message} To leave such items out, set skipUnreadable (--skip-unreadable).`;
      throw new SourceError(error.code, message, { status: error.status, cause: error });
    }
    warn(settings, `Skipped: ${error.message}`);
    return standIn;
  }
}
