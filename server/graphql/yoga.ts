// Yoga answers all that `direct.ts` does not: GraphiQL, subscriptions and requests that fail.

import type { IncomingMessage, ServerResponse } from 'node:http';
import { createYoga, type GraphQLParams, type Plugin } from 'graphql-yoga';
import type { Addon } from '../site/addons/definition.ts';
import type { Limits } from '../site/limits.ts';
import type { Session } from '../site/session.ts';
import { useLimits } from './budget/limits.ts';
import { usePacer } from './budget/use-pacer.ts';
import { type Context, createContext } from './context.ts';
import { MASKED, mask } from './errors.ts';
import { EXAMPLE_QUERY } from './examples.ts';
import type { Params } from './params.ts';
import { schemaOf } from './schema.ts';

export type YogaHandler = (
  request: IncomingMessage,
  response: ServerResponse,
  session: Session,
  params: Params | undefined,
) => Promise<void>;

interface ServerContext {
  call: { params: Params | undefined; context: Context };
}

/** The request is read ahead of Yoga, so that files stream to disk and the allow-list holds. */
const useReadParams: Plugin<object, ServerContext> = {
  onRequestParse({ serverContext: { call }, setRequestParser }) {
    // Yoga checks them itself.
    setRequestParser(() => (call.params ?? {}) as GraphQLParams);
  },
};

export function createYogaHandler(
  limits: Limits,
  addons: readonly Addon[],
  onError: (error: unknown) => void,
): YogaHandler {
  const yoga = createYoga<ServerContext>({
    schema: ({ call: { context } }) =>
      schemaOf(context.gate.model, addons, context.session.services.blockKinds),
    context: ({ call }) => call.context,
    plugins: [useReadParams, useLimits(limits), usePacer],
    // Its own cache counts documents, whatever their size. Queries that succeed are cached elsewhere.
    parserAndValidationCache: false,
    maxRequestBodySize: false,
    multipart: false,
    landingPage: false,
    cors: false,
    logging: false,
    maskedErrors: { errorMessage: MASKED, maskError: (error) => mask(error, onError) },
    graphiql: { title: 'Dexgate', defaultQuery: EXAMPLE_QUERY },
    // Megabytes of inlined editor, so loaded only when a browser asks.
    renderGraphiQL: async (options) =>
      (await import('@graphql-yoga/render-graphiql')).renderGraphiQL(options),
  });
  return async (request, response, session, params) => {
    const disconnected = (): AbortSignal => {
      const controller = new AbortController();
      if (response.closed) controller.abort();
      response.once('close', () => controller.abort());
      return controller.signal;
    };
    await yoga.handle(request, response, {
      call: { params, context: createContext(session, disconnected) },
    });
  };
}
