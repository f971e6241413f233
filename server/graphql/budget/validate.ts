// Validation, with the check that repeated fields agree kept from taking time with their square.
import {
  type DocumentNode,
  type GraphQLError,
  type GraphQLSchema,
  type Location,
  OverlappingFieldsCanBeMergedRule,
  type ValidationRule,
  validate,
  visit,
} from 'graphql';
import { refusal } from './refusal.ts';

function spellingOf({ startToken, endToken }: Location): string {
  const tokens = [startToken];
  for (let token = startToken; token !== endToken && token.next; token = token.next)
    tokens.push(token.next);
  return JSON.stringify(tokens.map(({ kind, value }) => [kind, value]));
}

const FEW_SELECTIONS = 20;

/** Selections that are written alike agree anyway. */
const withoutRepeats = (document: DocumentNode): DocumentNode =>
  visit(document, {
    SelectionSet(node) {
      if (node.selections.length <= FEW_SELECTIONS) return undefined;
      const seen = new Set<string | undefined>();
      const selections = node.selections.filter(({ loc }) => {
        const text = loc && spellingOf(loc);
        return text === undefined || (!seen.has(text) && seen.add(text));
      });
      return selections.length < node.selections.length ? { ...node, selections } : undefined;
    },
  });

/** graphql-js gives up on that check after a fixed amount of work, and does not say why. */
const explained = (error: GraphQLError): GraphQLError =>
  error.message === 'Validation aborted.'
    ? refusal(
        'The query selects the same fields in too many different ways to check that they agree. Use fewer fragments in one place.',
      )
    : error;

/** Each looks through the schema for names to suggest. */
const MAX_ERRORS = 20;

export function validateQuickly(
  schema: GraphQLSchema,
  document: DocumentNode,
  rules: readonly ValidationRule[],
): GraphQLError[] {
  const others = rules.filter((rule) => rule !== OverlappingFieldsCanBeMergedRule);
  const errors = validate(schema, document, others, { maxErrors: MAX_ERRORS });
  if (errors.length > 0) return [...errors];
  return validate(schema, withoutRepeats(document), [OverlappingFieldsCanBeMergedRule]).map(
    explained,
  );
}
