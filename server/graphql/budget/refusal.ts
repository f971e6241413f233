import { type ExecutionResult, GraphQLError } from 'graphql';
import type { DexgateError } from '../../../schema/errors.ts';

/** Of a request, before it runs. */
export const refusal = (message: string): GraphQLError =>
  new GraphQLError(message, {
    extensions: { code: 'LIMIT_EXCEEDED', http: { spec: true, status: 400 } },
  });

/** Of a request that has run out of its budget. */
export const refusedResult = ({ message, code }: DexgateError, note = ''): ExecutionResult => ({
  errors: [new GraphQLError(message + note, { extensions: { code } })],
  data: null,
});
