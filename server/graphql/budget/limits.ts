// Refuses an oversized operation before any work is spent on it.
import { maxAliasesRule } from '@escape.tech/graphql-armor-max-aliases';
import { maxDepthRule } from '@escape.tech/graphql-armor-max-depth';
import {
  type DocumentNode,
  type GraphQLSchema,
  specifiedRules,
  type ValidationContext,
  type ValidationRule,
} from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { MAX_NESTING, nestsTooDeeply } from '../../../schema/json.ts';
import type { Limits } from '../../site/limits.ts';
import { parseWithinLimits } from './parse.ts';
import { refusal } from './refusal.ts';
import { validateQuickly } from './validate.ts';
import { requireValidIfLarge } from './variables.ts';

function checkParams(query: unknown, variables: unknown, limits: Limits): void {
  if (typeof query === 'string' && Buffer.byteLength(query) > limits.document)
    throw refusal(
      `A GraphQL document may have ${limits.document} bytes at most (limits.document).`,
    );
  if (nestsTooDeeply(variables)) throw refusal(`Variables may nest ${MAX_NESTING} levels at most.`);
}

function limitRules(limits: Limits): ValidationRule[] {
  const reporting = (message: string) => ({
    propagateOnRejection: false,
    onReject: [(context: ValidationContext | null) => context?.reportError(refusal(message))],
  });
  return [
    maxDepthRule({
      n: limits.depth,
      flattenFragments: true,
      ...reporting(`A query may be ${limits.depth} levels deep at most (limits.depth).`),
    }),
    maxAliasesRule({
      n: limits.aliases,
      allowList: [],
      ...reporting(`A query may have ${limits.aliases} aliases at most (limits.aliases).`),
    }),
  ];
}

/** The document, if Yoga with `useLimits` would accept it. If not, Yoga can say why. */
export function validDocument(
  query: string,
  schema: GraphQLSchema,
  limits: Limits,
): DocumentNode | undefined {
  try {
    checkParams(query, undefined, limits);
    const document = parseWithinLimits(query);
    const rules = [...specifiedRules, ...limitRules(limits)];
    return validateQuickly(schema, document, rules).length === 0 ? document : undefined;
  } catch {
    return undefined;
  }
}

export function useLimits(limits: Limits): Plugin {
  const rules = limitRules(limits);
  return {
    onParams: ({ params: { query, variables } }) => checkParams(query, variables, limits),
    onParse({ setParseFn }) {
      setParseFn((source) => parseWithinLimits(typeof source === 'string' ? source : source.body));
    },
    onExecute: ({ args }) => requireValidIfLarge(args),
    onSubscribe: ({ args }) => requireValidIfLarge(args),
    onValidate({ setValidationFn }) {
      setValidationFn((schema, document, given = specifiedRules) =>
        validateQuickly(schema, document, [...given, ...rules]),
      );
    },
  };
}
