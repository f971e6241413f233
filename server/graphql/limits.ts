// Refuses an oversized operation before any work is spent on it.
import { maxAliasesRule } from '@escape.tech/graphql-armor-max-aliases';
import { maxDepthRule } from '@escape.tech/graphql-armor-max-depth';
import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  Lexer,
  parse,
  Source,
  specifiedRules,
  TokenKind,
  type ValidationContext,
  type ValidationRule,
  validate,
} from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { MAX_NESTING, nestsTooDeeply } from '../../schema/json.ts';
import type { Limits } from '../site/limits.ts';

const refusal = (message: string): GraphQLError =>
  new GraphQLError(message, {
    extensions: { code: 'LIMIT_EXCEEDED', http: { spec: true, status: 400 } },
  });

const OPENING: string[] = [TokenKind.BRACE_L, TokenKind.BRACKET_L];
const CLOSING: string[] = [TokenKind.BRACE_R, TokenKind.BRACKET_R];

/** Checking that repeated fields agree takes time with the square of their number. */
const MAX_REPEATS = 1000;

/** The parser recurses, so it must not meet a document that nests deeply. */
function checkTokens(document: string): void {
  const lexer = new Lexer(new Source(document));
  const repeats = new Map<string, number>();
  let depth = 0;
  const next = () => {
    try {
      return lexer.advance();
    } catch {
      // The parser reports syntax errors, with their place.
      return undefined;
    }
  };
  for (let token = next(); token && token.kind !== TokenKind.EOF; token = next()) {
    if (OPENING.includes(token.kind)) depth++;
    if (CLOSING.includes(token.kind)) depth--;
    if (depth > MAX_NESTING)
      throw refusal(`A GraphQL document may nest ${MAX_NESTING} levels at most.`);
    if (token.kind !== TokenKind.NAME) continue;
    const count = (repeats.get(token.value) ?? 0) + 1;
    if (count > MAX_REPEATS)
      throw refusal(
        `A GraphQL document may use one name ${MAX_REPEATS} times at most. Use a fragment.`,
      );
    repeats.set(token.value, count);
  }
}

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
    checkTokens(query);
    const document = parse(query);
    const rules = [...specifiedRules, ...limitRules(limits)];
    return validate(schema, document, rules).length === 0 ? document : undefined;
  } catch {
    return undefined;
  }
}

export function useLimits(limits: Limits): Plugin {
  const rules = limitRules(limits);
  return {
    onParams: ({ params: { query, variables } }) => checkParams(query, variables, limits),
    onParse({ parseFn, setParseFn }) {
      setParseFn((source, options) => {
        checkTokens(typeof source === 'string' ? source : source.body);
        return parseFn(source, options);
      });
    },
    onValidate({ addValidationRule }) {
      for (const rule of rules) addValidationRule(rule);
    },
  };
}
