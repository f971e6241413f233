import { z } from 'zod';
import { isTimeZone, TIME_ZONE_HINT } from '../schema/time-zones.ts';
import { webUrlHint } from '../schema/web-url.ts';
import { SourceError } from './source-error.ts';

export interface Progress {
  /** Items fetched so far, the site root included. With a `cache`, only changed ones count. */
  done: number;
  total: number;
}

type SearchValue = string | number | boolean;

export interface SourceOptions {
  /** The site, or a folder in it. `++api++` may be part of it. */
  baseUrl: string;
  /** A token from Plone's `@login`. */
  token?: string;
  auth?: { username: string; password: string };
  /** Catalog parameters that narrow the traversal, such as `{ portal_type: ['News Item'] }`. */
  searchParams?: Record<string, SearchValue | SearchValue[]>;
  /** Components that Plone adds to every item, such as `translations`. */
  expansions?: string[];
  /** Requests in flight. Default 4. */
  concurrency?: number;
  /** How long the site may stay silent during one request. Default 60,000. */
  timeoutMs?: number;
  /** Further attempts after a passing failure. Default 3. */
  retries?: number;
  /** Items in one request, up to 200. Default 100. Batches shrink while the site is slow. */
  batchSize?: number;
  /** A folder in which items are kept between runs, so that only changed ones are fetched. */
  cache?: string;
  /** Leave out an item that the site cannot serve, with a warning, instead of failing. */
  skipUnreadable?: boolean;
  /** The server's zone, such as `Europe/Berlin`, for dates that it gives without an offset. */
  timeZone?: string;
  onProgress?: (progress: Progress) => void;
  /** Default: the standard error stream. */
  onWarning?: (message: string) => void;
}

const isWebUrl = (text: string): boolean => /^https?:$/.test(URL.parse(text)?.protocol ?? '');

function isSiteUrl(text: string): boolean {
  const url = new URL(text);
  return !(url.username || url.password || url.search || url.hash);
}

const callback = <T>() =>
  z.custom<T>((value) => typeof value === 'function', 'must be a function').optional();

const searchValue = z.union([z.string(), z.number(), z.boolean()]);

export const optionsSchema = z
  .strictObject({
    baseUrl: z
      .string()
      .refine(isWebUrl, { error: ({ input }) => webUrlHint(input), abort: true })
      .refine(isSiteUrl, 'must be an http(s) URL with no credentials, query or fragment')
      .transform((text) => new URL(text).href.replace(/[/?#]+$/, '')),
    // An empty token is usually an unset variable, and would quietly give the public site.
    token: z
      .string()
      .regex(/^[!-~]+$/, 'must not be empty or hold spaces')
      .optional(),
    auth: z.strictObject({ username: z.string().min(1), password: z.string() }).optional(),
    searchParams: z.record(z.string(), z.union([searchValue, z.array(searchValue)])).default({}),
    expansions: z.array(z.string().min(1)).default([]),
    concurrency: z.int().min(1).max(64).default(4),
    timeoutMs: z.int().min(1).default(60_000),
    retries: z.int().min(0).max(20).default(3),
    // A batch names its items in the URL, and common proxies stop at 8 KB.
    batchSize: z.int().min(1).max(200).default(100),
    cache: z.string().min(1).optional(),
    skipUnreadable: z.boolean().default(false),
    timeZone: z.string().refine(isTimeZone, TIME_ZONE_HINT).optional(),
    onProgress: callback<SourceOptions['onProgress']>(),
    onWarning: callback<SourceOptions['onWarning']>(),
  })
  .refine(({ token, auth }) => !(token && auth), 'give either token or auth, not both');

/** The options, checked and with their defaults. */
export type Settings = z.output<typeof optionsSchema>;

export function parseOptions<T>(schema: z.ZodType<T>, options: unknown): T {
  const result = schema.safeParse(options);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) =>
    path.length > 0 ? `${path.join('.')}: ${message}` : message,
  );
  throw new SourceError('INVALID_OPTIONS', `Invalid source options. ${faults.join('; ')}.`);
}

export function warn(
  { onWarning = (text) => console.error(`warning: ${text}`) }: Settings,
  message: string,
): void {
  onWarning(message);
}
