// `/graphql`: the result cache first, then the direct path, and Yoga for all the rest.
// A visitor's query goes from its last byte to its answer without a single promise.

import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { DexgateError } from '../../schema/errors.ts';
import { checkVariables } from '../graphql/budget/variables.ts';
import { type Answer, Direct } from '../graphql/fast/direct.ts';
import { isMutation, type Params, paramsInBody, paramsInUrl } from '../graphql/params.ts';
import type { PersistedQueries } from '../graphql/persisted.ts';
import type { YogaHandler } from '../graphql/yoga.ts';
import type { Addon } from '../site/addons/definition.ts';
import type { Cdn } from '../site/feed/cdn.ts';
import type { Credential } from '../site/people/logins.ts';
import { type Services, Session } from '../site/session.ts';
import { siteUrlOf } from './address.ts';
import { authenticate, clientAddress, refuseForgery } from './authenticate.ts';
import { jsonBody, readBody } from './body.ts';
import { forward } from './forward.ts';
import { mediaTypeFor, sendAnswer, sendResult } from './graphql-answers.ts';
import { DIVERT_FROM_BYTES } from './json-stream.ts';
import type { RequestNote } from './metrics.ts';
import { Payload } from './payload.ts';
import { receiverOf } from './receiver.ts';
import { sendError, setCommonHeaders } from './respond.ts';
import { ResultCache } from './result-cache.ts';

export interface GraphqlOptions {
  addons: readonly Addon[];
  publicUrl?: string;
  trustProxy?: boolean;
  /** Bytes in the result cache. With 0 there is none. */
  cacheBytes: number;
  persisted: PersistedQueries;
  cdn?: Cdn;
  onError(error: unknown): void;
  onRequest?(note: RequestNote): void;
}

const JSON_TYPE = /^application\/(graphql\+)?json/i;

export function createGraphqlHandler(services: Services, options: GraphqlOptions): RequestListener {
  const { site, logins, replica } = services;
  const { publicUrl, trustProxy = false, cacheBytes, persisted, cdn, addons, onError } = options;
  const cache = cacheBytes > 0 ? new ResultCache(site, cacheBytes) : undefined;

  const direct = new Direct(site.limits, addons, onError);
  const maxSmallBody = Math.min(DIVERT_FROM_BYTES, site.limits.body);
  let yoga: Promise<YogaHandler> | undefined;

  async function toYoga(
    response: ServerResponse,
    session: Session,
    params?: Params,
  ): Promise<void> {
    yoga ??= import('../graphql/yoga.ts').then((module) =>
      module.createYogaHandler(site.limits, addons, onError),
    );
    // Yoga reads the document again.
    await session.gate().pause();
    setCommonHeaders(response);
    await (await yoga)(response.req, response, session, params);
  }

  const toWriter = (
    response: ServerResponse,
    { address: client }: Session,
    body?: Buffer,
  ): Promise<void> =>
    forward(response, { site, writerUrl: replica?.writerUrl ?? '', client }, body);

  function run(response: ServerResponse, session: Session, sent: Params, key?: string): unknown {
    const { method, headers } = response.req;
    const params = persisted.resolve(sent, session.viewer);
    checkVariables(params, session);
    if (replica && method === 'POST' && isMutation(params))
      return toWriter(response, session, Buffer.from(JSON.stringify(params))).finally(() =>
        session.end(),
      );
    const answer =
      mediaTypeFor(headers.accept) && direct.answer(session, params, method === 'POST');
    if (answer instanceof Promise)
      return answer
        .then((done) => finish(response, session, params, done, key))
        .finally(() => session.end());
    const sending = finish(response, session, params, answer || undefined, key);
    // With a key, the body was too small to hold a file.
    return key && !sending ? undefined : Promise.resolve(sending).finally(() => session.end());
  }

  function finish(
    response: ServerResponse,
    session: Session,
    params: Params,
    answer: Answer | undefined,
    key?: string,
  ): Promise<void> | void {
    if (!answer) return toYoga(response, session, params);
    if (!answer.reads) return sendAnswer(response, answer);
    const result = { payload: new Payload(answer.json), reads: answer.reads };
    if (key) cache?.set(key, result);
    sendResult(response, result, cdn);
  }

  async function runStreamed(response: ServerResponse, session: Session): Promise<unknown> {
    const { req: request } = response;
    if (request.method !== 'POST') return toYoga(response, session);
    refuseForgery(request, session.siteUrl);
    const type = request.headers['content-type'] ?? '';
    if (!JSON_TYPE.test(type) && !/^multipart\/form-data/i.test(type))
      throw new DexgateError('BAD_INPUT', 'Send application/json or multipart/form-data.', {
        status: 415,
      });
    // Only a mutation carries files, which must reach the writer as they are.
    if (replica && session.credential) return toWriter(response, session);
    try {
      const body = await readBody(request, session, (holder) => 'filename' in holder);
      // Another process may have written while the body came.
      site.refresh();
      return run(response, session, paramsInBody(body));
    } catch (error) {
      await session.end();
      throw error;
    }
  }

  /** `body` is given if it was small enough to be read ahead. */
  function answer(response: ServerResponse, body?: Buffer, credential?: Credential): unknown {
    const { req: request } = response;
    const { method, url = '', headers } = request;
    // Checking a password takes time, in which another process may write.
    if (credential) site.refresh();
    const siteUrl = siteUrlOf(request, publicUrl);
    const session = new Session(services, credential, siteUrl, clientAddress(request, trustProxy));
    if (headers.authorization && !session.credential)
      throw new DexgateError('UNAUTHORIZED', 'The credentials are wrong or have expired.');
    session.answerTo(receiverOf(response));
    if (!body && method !== 'GET') return runStreamed(response, session);
    if (!body && headers.accept?.includes('text/html')) return toYoga(response, session);

    // Latin-1 keeps every byte apart.
    const said = body ? `=${body.toString('latin1')}` : url;
    const key = cache?.keyOf(session.viewer, siteUrl, said) ?? said;
    const known = mediaTypeFor(headers.accept) && cache?.get(key);
    if (known) return sendResult(response, known, cdn);
    return run(
      response,
      session,
      body ? paramsInBody(jsonBody(body, session)) : paramsInUrl(url),
      key,
    );
  }

  function begin(response: ServerResponse, body?: Buffer): void {
    const { req: request } = response;
    const { authorization } = request.headers;
    const fail = (error: unknown): void => sendError(response, error, 'graphql', onError);
    try {
      site.refresh();
      site.requireWhole();
      const outcome = authorization
        ? authenticate(authorization, clientAddress(request, trustProxy), logins).then(
            (credential) => answer(response, body, credential),
          )
        : answer(response, body);
      if (outcome instanceof Promise) outcome.catch(fail);
    } catch (error) {
      fail(error);
    }
  }

  const isSmallJson = ({ method, headers }: IncomingMessage): boolean =>
    method === 'POST' &&
    Number(headers['content-length']) < maxSmallBody &&
    JSON_TYPE.test(headers['content-type'] ?? '');

  return (request, response) => {
    if (!isSmallJson(request) || request.readableEnded) return begin(response);
    const chunks: Buffer[] = [];
    request.on('data', (chunk: Buffer) => chunks.push(chunk));
    request.on('end', () =>
      begin(response, chunks[1] || !chunks[0] ? Buffer.concat(chunks) : chunks[0]),
    );
  };
}
