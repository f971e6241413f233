import { overLimit } from '../../schema/errors.ts';
import { MAX_NESTING } from '../../schema/json.ts';

export function segmentsOf(path: string): string[] {
  const segments = path.split('/', 10 * MAX_NESTING).filter((segment) => segment !== '');
  if (segments.length > MAX_NESTING) throw overLimit(`A path has ${MAX_NESTING} segments at most.`);
  return segments;
}

const NORMAL = /^(\/[^/]+){1,20}$/;

/** One spelling for each path: `news/launch/` gives `/news/launch`. */
export const normalPath = (path: string): string =>
  NORMAL.test(path) ? path : `/${segmentsOf(path).join('/')}`;

export const childPath = (parent: string, shortName: string): string =>
  `${parent === '/' ? '' : parent}/${shortName}`;

export const parentPath = (path: string): string => path.slice(0, path.lastIndexOf('/')) || '/';

export const lastSegment = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** From the root down, without the path itself. */
export const ancestorPaths = (path: string): string[] =>
  path === '/' ? [] : [...ancestorPaths(parentPath(path)), parentPath(path)];

/** A path as it stands in a URL. */
export const encodePath = (path: string): string =>
  /^[\w./~-]*$/.test(path)
    ? path
    : Buffer.from(path).toString().split('/').map(encodeURIComponent).join('/');

/** Text that is not valid percent-encoding is taken as it is. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

export const urlOf = (siteUrl: string, path: string): string =>
  path === '/' ? siteUrl : siteUrl + encodePath(path);

/** As `normalPath`, for an alias, whose query stays as it is. */
export function aliasPath(address: string): string {
  const at = address.indexOf('?');
  return at < 0 ? normalPath(address) : normalPath(address.slice(0, at)) + address.slice(at);
}

/** Only a web address may be a redirect's target. */
export function webUrlIn(address: string): URL | undefined {
  return /^https?:\/\//i.test(address) && URL.canParse(address) ? new URL(address) : undefined;
}
