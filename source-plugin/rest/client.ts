import { setMaxListeners } from 'node:events';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import pLimit from 'p-limit';
import { type Dispatcher, EnvHttpProxyAgent, request } from 'undici';
import { isObject } from '../../schema/json.ts';
import type { Settings } from '../options.ts';
import { SourceError, type Trouble } from '../source-error.ts';
import {
  networkFailure,
  notFileFailure,
  notJsonFailure,
  shown,
  statusFailure,
} from './failures.ts';
import { PassingFailure, withRetries } from './retry.ts';

export type Query = Settings['searchParams'];

export interface RequestOptions {
  /** Not retried, because the caller has a better answer to them. */
  handles?: Trouble[];
  /** In place of `JSON.parse`. */
  parse?: (text: string) => unknown;
  /** Makes it a POST, for a search that is too long for a URL. */
  body?: object;
}

export interface Client {
  getJson(url: string, query?: Query, options?: RequestOptions): Promise<unknown>;
  /** The site's clock, as its latest answer showed it. */
  siteTime(): number;
  /** Streams to `file`, which appears only once it is whole. HTML must be expected to be taken. */
  download(url: string, file: string, expectedType?: string): Promise<void>;
  /** Abandons whatever is still in flight. */
  close(): Promise<void>;
}

type ClientSettings = Pick<
  Settings,
  'baseUrl' | 'token' | 'auth' | 'concurrency' | 'timeoutMs' | 'retries'
>;
type Response = Dispatcher.ResponseData;
type Reader<T> = (response: Response, url: URL) => Promise<T>;

interface Message extends Pick<RequestOptions, 'handles'> {
  headers: Record<string, string>;
  body?: string;
}

const MAX_REDIRECTS = 10;
const JSON_HEADERS = { accept: 'application/json', 'accept-encoding': 'gzip' };

export function createClient(settings: ClientSettings): Client {
  const { timeoutMs } = settings;
  const home = new URL(settings.baseUrl).origin;
  const credentials = credentialHeaders(settings);
  const limit = pLimit(settings.concurrency);
  const closed = new AbortController();
  setMaxListeners(settings.concurrency + 1, closed.signal);
  // It honours HTTPS_PROXY, HTTP_PROXY and NO_PROXY.
  const dispatcher = new EnvHttpProxyAgent({
    connectTimeout: timeoutMs,
    headersTimeout: timeoutMs,
    bodyTimeout: timeoutMs,
  });

  let clockLead = 0;

  // Redirects are followed here so that every hop passes the same check of its origin.
  async function follow<T>(start: URL, { headers, body }: Message, read: Reader<T>) {
    let url = start;
    for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
      const sentAt = Date.now();
      const response = await request(url, {
        dispatcher,
        method: body === undefined ? 'GET' : 'POST',
        body,
        headers: { 'user-agent': 'dexgate', ...headers, ...(url.origin === home && credentials) },
      });
      const lead = Date.parse(header(response, 'date') ?? '') - Date.now();
      if (url.origin === home && !Number.isNaN(lead)) clockLead = lead;
      const status = response.statusCode;
      if (status < 300) return read(response, url);
      const next = status < 400 && URL.parse(header(response, 'location') ?? 'none:', url.href);
      if (!next || !/^https?:$/.test(next.protocol)) throw await refusal(response, url, sentAt);
      await response.body.dump();
      url = next;
    }
    throw new SourceError('HTTP_ERROR', `${shown(start)} redirects without end.`);
  }

  async function attempt<T>(url: URL, message: Message, read: Reader<T>): Promise<T> {
    const sentAt = Date.now();
    try {
      return await follow(url, message, read);
    } catch (error) {
      if ((isObject(error) && 'path' in error) || error instanceof SourceError) throw error;
      closed.signal.throwIfAborted();
      const failure =
        error instanceof PassingFailure
          ? error
          : new PassingFailure(networkFailure(url, error, timeoutMs, Date.now() - sentAt));
      const { trouble } = failure.error;
      throw trouble && message.handles?.includes(trouble) ? failure.error : failure;
    }
  }

  // A request keeps its slot while it backs off, so a struggling site gets fewer requests.
  const send = <T>(url: URL, message: Message, read: Reader<T>): Promise<T> =>
    limit(() => withRetries(settings.retries, closed.signal, () => attempt(url, message, read)));

  return {
    getJson(url, query = {}, { handles, body, parse = JSON.parse } = {}) {
      const headers = { ...JSON_HEADERS, ...(body && { 'content-type': 'application/json' }) };
      const message = { headers, handles, body: body && JSON.stringify(body) };
      return send(withQuery(url, query), message, (response, at) => readJson(response, at, parse));
    },
    siteTime: () => Date.now() + clockLead,
    download: (url, file, expectedType = '') =>
      send(new URL(url), { headers: {} }, async (response) => {
        // Plone sends a visitor who asks for a private file to its login page, which is a 200.
        const isPage = header(response, 'content-type')?.startsWith('text/html');
        if (!isPage || expectedType.includes('html')) return save(response, file);
        await response.body.dump();
        throw notFileFailure(new URL(url));
      }),
    close() {
      closed.abort();
      return dispatcher.destroy();
    },
  };
}

function credentialHeaders({ token, auth }: ClientSettings): Record<string, string> {
  if (token) return { authorization: `Bearer ${token}` };
  if (!auth) return {};
  const pair = Buffer.from(`${auth.username}:${auth.password}`).toString('base64');
  return { authorization: `Basic ${pair}` };
}

function withQuery(address: string, query: Query): URL {
  const url = new URL(address);
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values].flat()) url.searchParams.append(name, String(value));
  }
  return url;
}

function header(response: Response, name: string): string | undefined {
  return [response.headers[name]].flat()[0];
}

function readText(response: Response): Promise<string> {
  const isCompressed = header(response, 'content-encoding') === 'gzip';
  return isCompressed ? pipeline(response.body, createGunzip(), text) : response.body.text();
}

async function refusal(response: Response, url: URL, sentAt: number): Promise<Error> {
  const status = response.statusCode;
  const error = statusFailure(url, status, await readText(response), Date.now() - sentAt);
  const mayPass = status >= 500 || status === 429 || status === 408;
  return mayPass ? new PassingFailure(error, header(response, 'retry-after')) : error;
}

async function readJson(
  response: Response,
  url: URL,
  parse: (text: string) => unknown,
): Promise<unknown> {
  const body = await readText(response);
  try {
    return parse(body);
  } catch {
    throw notJsonFailure(url, body);
  }
}

async function save(response: Response, file: string): Promise<void> {
  const partial = `${file}.partial`;
  try {
    await pipeline(response.body, createWriteStream(partial));
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}
