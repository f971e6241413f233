import type { IncomingMessage, ServerResponse } from 'node:http';
import { GraphQLError } from 'graphql';
import { createYoga, maskError } from 'graphql-yoga';
import { DexgateError } from '../../schema/errors.ts';
import type { Gate } from '../site/gate.ts';
import type { Limits } from '../site/limits.ts';
import { createContext } from './context.ts';
import { EXAMPLE_QUERY } from './examples.ts';
import { useLimits } from './limits.ts';
import { schemaOf } from './schema.ts';

/** What the HTTP layer has worked out about a request. */
export interface Caller {
  openGate(): Gate;
  siteUrl: string;
}

export type GraphqlHandler = (
  request: IncomingMessage,
  response: ServerResponse,
  caller: Caller,
) => Promise<void>;

/** Only errors that were written for users reach them. */
function mask(error: unknown, message: string): Error {
  const cause = error instanceof GraphQLError ? error.originalError : error;
  if (!(cause instanceof DexgateError)) return maskError(error, message, false);
  const { nodes, path } =
    error instanceof GraphQLError ? error : { nodes: undefined, path: undefined };
  return new GraphQLError(cause.message, { nodes, path, extensions: { code: cause.code } });
}

export function createGraphqlHandler(
  limits: Limits,
  onError: (error: unknown) => void,
): GraphqlHandler {
  const gates = new WeakMap<Caller, Gate>();
  // Opened once the body has arrived, and shared so that schema and resolvers see one model.
  const gateOf = (caller: Caller): Gate => {
    const gate = gates.get(caller) ?? caller.openGate();
    gates.set(caller, gate);
    return gate;
  };
  const yoga = createYoga<{ caller: Caller }>({
    schema: ({ caller }) => schemaOf(gateOf(caller).model),
    context: ({ caller }) => createContext(gateOf(caller), caller.siteUrl),
    plugins: [useLimits(limits)],
    maxRequestBodySize: limits.body,
    multipart: false,
    landingPage: false,
    cors: false,
    logging: false,
    maskedErrors: {
      maskError(error, message) {
        const masked = mask(error, message);
        if (masked.message === message) onError(error);
        return masked;
      },
    },
    graphiql: { title: 'Dexgate', defaultQuery: EXAMPLE_QUERY },
    // Megabytes of inlined editor, so loaded only when a browser asks.
    renderGraphiQL: async (options) =>
      (await import('@graphql-yoga/render-graphiql')).renderGraphiQL(options),
  });
  return async (request, response, caller) => {
    await yoga.handle(request, response, { caller });
  };
}
