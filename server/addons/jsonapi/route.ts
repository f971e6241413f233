import {
  Answer,
  DexgateError,
  type ErrorCode,
  type Route,
  type RouteRequest,
  type ServedObject,
} from '../../addon.ts';

export interface ApiRoute extends Omit<Route, 'handle' | 'permission'> {
  /** Default: `View`. */
  permission?: string;
  handle(request: RouteRequest): ServedObject | Promise<ServedObject>;
}

const STATUSES: Partial<Record<ErrorCode, number>> = {
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  STALE: 412,
  THROTTLED: 429,
  STORAGE_FULL: 507,
};

/** A route below `@@API`, whose answers and errors have that API's form. */
export const apiRoute = ({ path, permission = 'View', handle, ...rest }: ApiRoute): Route => ({
  ...rest,
  path: `@@API/${path}`,
  permission: 'View',
  portalTypes: ['Plone Site'],
  async handle(request) {
    const started = performance.now();
    const timed = (json: ServedObject): ServedObject => ({
      ...json,
      _runtime: (performance.now() - started) / 1000,
    });
    try {
      if (permission !== 'Authenticated') request.site.require(permission);
      else if (request.site.userId === null)
        throw new DexgateError('UNAUTHORIZED', 'Log in first.');
      return timed(await handle(request));
    } catch (error) {
      if (!(error instanceof DexgateError)) throw error;
      const { message, code, details } = error;
      return new Answer({
        status: details.status ?? STATUSES[code] ?? 400,
        json: timed({ success: false, error: message, message }),
      });
    }
  },
});
