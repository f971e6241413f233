// Parses a document, unless it is one that the parser or the validation would take long over.
import { type DocumentNode, Lexer, parse, Source, type Token, TokenKind } from 'graphql';
import { MAX_NESTING } from '../../../schema/json.ts';
import { refusal } from './refusal.ts';

const OPENING: string[] = [TokenKind.BRACE_L, TokenKind.BRACKET_L];
const CLOSING: string[] = [TokenKind.BRACE_R, TokenKind.BRACKET_R];

const MAX_TOKENS = 20_000;
/** Several checks take time with the square of these. */
const MAX_REPEATS = 1000;
const MAX_DEFINITIONS = 500;

/** The parser recurses, so it must not meet a document that nests deeply. Gives the number of tokens. */
function checkTokens(source: Source): number {
  const lexer = new Lexer(source);
  const repeats = new Map<string, number>();
  let depth = 0;
  let tokens = 0;
  const next = (): Token | undefined => {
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
    if (++tokens > MAX_TOKENS)
      throw refusal(`A GraphQL document may have ${MAX_TOKENS} tokens at most. Use variables.`);
    if (token.kind !== TokenKind.NAME) continue;
    const count = (repeats.get(token.value) ?? 0) + 1;
    if (count > MAX_REPEATS)
      throw refusal(
        `A GraphQL document may use one name ${MAX_REPEATS} times at most. Use a fragment.`,
      );
    repeats.set(token.value, count);
  }
  return tokens;
}

/** In lines read, of which a hundred characters count as one. */
const MAX_LOCATING = 3_000_000;

export function parseWithinLimits(text: string): DocumentNode {
  const source = new Source(text);
  const tokens = checkTokens(source);
  const document = parse(source);
  if (document.definitions.length > MAX_DEFINITIONS)
    throw refusal(
      `A GraphQL document may have ${MAX_DEFINITIONS} operations and fragments at most.`,
    );
  // For each node of each error, graphql-js counts the lines from the start. Without the text, it
  // gives line 1 and the node's offset as the column.
  const lines = (document.loc?.endToken.line ?? 1) + text.length / 100;
  if (lines * tokens > MAX_LOCATING) source.body = '';
  return document;
}
