import type { IncomingMessage, ServerResponse } from 'node:http';
import { GraphQLError } from 'graphql';
import { createYoga, maskError, type Plugin } from 'graphql-yoga';
import { badInput, DexgateError } from '../../schema/errors.ts';
import { camelCase } from '../../schema/graphql/naming.ts';
import { isObject, type Json, mapValues, stringsOf } from '../../schema/json.ts';
import type { Limits } from '../site/limits.ts';
import type { Body, Session } from '../site/session.ts';
import { createContext } from './context.ts';
import { EXAMPLE_QUERY } from './examples.ts';
import { useLimits } from './limits.ts';
import { schemaOf } from './schema.ts';

export type GraphqlHandler = (
  request: IncomingMessage,
  response: ServerResponse,
  call: { session: Session; body: Body | undefined },
) => Promise<void>;

/** Only errors that were written for users reach them. */
function mask(error: unknown, message: string): Error {
  const cause = error instanceof GraphQLError ? error.originalError : error;
  if (!(cause instanceof DexgateError)) return maskError(error, message, false);
  const { nodes, path } =
    error instanceof GraphQLError ? error : { nodes: undefined, path: undefined };
  const fields = cause.details.faults?.map((fault) => ({
    ...fault,
    graphqlName: camelCase(fault.field),
  }));
  return new GraphQLError(cause.message, {
    nodes,
    path,
    extensions: { code: cause.code, ...(fields && { fields }) },
  });
}

/** The GraphQL multipart request specification: `map` says which variable each file is. */
function operationIn({ json, form }: Body): Json {
  const operation = form ? form.texts.get('operations')?.json() : json;
  if (!isObject(operation) || Object.keys(operation).length === 0)
    throw badInput(
      form
        ? 'A multipart request needs the part "operations".'
        : 'The body must be one JSON object with a "query".',
    );
  for (const [name, places] of Object.entries(form?.texts.get('map')?.json() ?? {})) {
    for (const place of stringsOf(places)) {
      const keys = place.split('.');
      const last = keys.pop() ?? '';
      const holder = keys.reduce(
        (value: unknown, key) =>
          Object.hasOwn(Object(value), key) ? Object(value)[key] : undefined,
        operation,
      );
      const token = form?.files.get(name);
      if (!token || typeof holder !== 'object' || holder === null || !Object.hasOwn(holder, last))
        throw badInput(`The file "${name}" or its variable ${place} is missing.`);
      Object.assign(holder, { [last]: token });
    }
  }
  return operation;
}

/** graphql-js would find a field called `constructor` in every input object. */
function withoutPrototypes(value: Json | undefined): unknown {
  if (Array.isArray(value)) return value.map(withoutPrototypes);
  return isObject(value)
    ? Object.assign(Object.create(null), mapValues(value, withoutPrototypes))
    : value;
}

interface ServerContext {
  call: { operation: Json | undefined; context: ReturnType<typeof createContext> };
}

/** The body is read ahead of Yoga, so that files stream to disk. */
const useReadBody: Plugin<object, ServerContext> = {
  onRequestParse({ serverContext: { call }, setRequestParser }) {
    if (call.operation !== undefined)
      setRequestParser(() => Object(withoutPrototypes(call.operation)));
  },
};

export function createGraphqlHandler(
  limits: Limits,
  onError: (error: unknown) => void,
): GraphqlHandler {
  const yoga = createYoga<ServerContext>({
    schema: ({ call }) => schemaOf(call.context.gate.model),
    context: ({ call }) => call.context,
    plugins: [useReadBody, useLimits(limits)],
    maxRequestBodySize: false,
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
  return async (request, response, { session, body }) => {
    if (request.method === 'POST' && !body)
      throw new DexgateError('BAD_INPUT', 'Send application/json or multipart/form-data.', {
        status: 415,
      });
    const disconnected = (): AbortSignal => {
      const controller = new AbortController();
      if (response.closed) controller.abort();
      response.once('close', () => controller.abort());
      return controller.signal;
    };
    await yoga.handle(request, response, {
      call: { operation: body && operationIn(body), context: createContext(session, disconnected) },
    });
  };
}
