import { GraphQLError } from 'graphql';
import { maskError } from 'graphql-yoga';
import { DexgateError } from '../../schema/errors.ts';
import { camelCase } from '../../schema/graphql/naming.ts';

export const MASKED = 'Unexpected error.';

/** Only errors that were written for users reach them. The others go to `onError`. */
export function mask(error: unknown, onError: (error: unknown) => void): Error {
  const cause = error instanceof GraphQLError ? error.originalError : error;
  if (!(cause instanceof DexgateError)) {
    const masked = maskError(error, MASKED, false);
    if (masked.message === MASKED) onError(error);
    return masked;
  }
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
