// Python's numbers have any length, and JavaScript would round the long ones without a word.
import { Tokenizer, TokenParser, type TokenParserOptions } from '@streamparser/json';
import type { Warn } from '../../../schema/errors.ts';
import type { Json } from '../../../schema/json.ts';
import { isExact } from '../../../schema/numbers.ts';

/** A quick look, since `JSON.parse` is several times as fast. It may also match within text. */
export const mayHoldLongNumber = (json: string): boolean =>
  /[:,[]\s*-?\d(?:[\d.]{15}|[\d.]*[eE][+-]?\d{3})/.test(json);

/** A streaming parser that gives a number as text if it would otherwise be rounded. */
export function exactParser(
  options: TokenParserOptions,
  onValue: (value: Json) => void,
  warn: Warn,
): { write(text: string): void; readonly isEnded: boolean } {
  let long: string | undefined;
  class ExactTokenizer extends Tokenizer {
    protected override parseNumber(numeral: string): number {
      long = isExact(numeral) ? undefined : numeral;
      return Number(numeral);
    }
  }
  const tokenizer = new ExactTokenizer({ stringBufferSize: 64 * 1024 });
  const parser = new TokenParser(options);
  tokenizer.onToken = (token) => {
    if (long === undefined) return parser.write(token);
    warn(`the number ${long} has more digits than a number can hold here, so it is kept as text.`);
    parser.write({ ...token, value: long });
    long = undefined;
  };
  parser.onValue = ({ value }) => onValue(value as Json);
  return {
    write: (text) => tokenizer.write(text),
    get isEnded() {
      return parser.isEnded;
    },
  };
}
