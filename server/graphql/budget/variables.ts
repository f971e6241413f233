// graphql-js checks variables in one go, and quotes a bad one in full in each of up to 50 errors.
import {
  coerceInputValue,
  type ExecutionArgs,
  GraphQLError,
  getOperationAST,
  isInputType,
  typeFromAST,
} from 'graphql';
import { querySizeFault } from '../../site/budget/query-size.ts';
import type { Session } from '../../site/session.ts';
import { isMutation, type Params } from '../params.ts';

const MAX_QUOTED_LENGTH = 10_000;

/** An editor's mutation may hold more, such as a long page. */
export function checkVariables(params: Params, session: Session): void {
  const fault = querySizeFault(params.variables);
  if (fault && !(session.mayWrite && isMutation(params))) throw fault;
}

/** Names only the first fault, and does not quote the value. */
export function requireValidIfLarge(args: ExecutionArgs): void {
  const { schema, document, operationName, variableValues } = args;
  if (JSON.stringify(variableValues ?? {}).length <= MAX_QUOTED_LENGTH) return;
  const definitions = getOperationAST(document, operationName)?.variableDefinitions ?? [];
  for (const { variable, type: written } of definitions) {
    const name = variable.name.value;
    const type = typeFromAST(schema, written);
    if (!isInputType(type) || variableValues?.[name] === undefined) continue;
    coerceInputValue(variableValues[name], type, (path, _, { message }) => {
      const place = [name, ...path].join('.');
      throw new GraphQLError(
        `Variable "$${place}" got an invalid value; ${message.slice(0, 300)}`,
        {
          nodes: variable,
          extensions: { http: { status: 400 } },
        },
      );
    });
  }
}
