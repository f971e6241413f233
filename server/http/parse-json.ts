// A request's JSON, whose size is checked before the parser spends time and memory on it.
import { DexgateError, overLimit } from '../../schema/errors.ts';
import { type Json, MAX_NESTING } from '../../schema/json.ts';
import type { Session } from '../site/session.ts';

export const notJson = (): DexgateError =>
  new DexgateError('BAD_INPUT', 'No JSON object could be decoded', {
    ploneType: 'DeserializationError',
  });

const tooDeep = (): DexgateError => overLimit(`JSON may nest ${MAX_NESTING} levels at most.`);

const [QUOTE, COMMA, BACKSLASH] = [0x22, 0x2c, 0x5c];
/** With this bit set, a square bracket is a curly one. */
const CURLY = 0x20;
const [OPENING, CLOSING] = [0x7b, 0x7d];

function checkSize(text: string, most: number): void {
  let values = 1;
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < text.length; at++) {
    const sign = text.charCodeAt(at);
    if (sign === QUOTE) isInString = !isInString;
    else if (isInString) at += sign === BACKSLASH ? 1 : 0;
    else if ((sign | CURLY) === CLOSING) depth--;
    else if (sign === COMMA || (sign | CURLY) === OPENING) {
      if (sign !== COMMA && ++depth > MAX_NESTING) throw tooDeep();
      if (++values > most)
        throw overLimit(`A JSON body may hold ${most} values at most (limits.values).`);
    }
  }
}

export function parseJson(text: string, session: Session): Json {
  const { values } = session.services.site.limits;
  checkSize(text, session.mayWrite ? values : Math.ceil(values / 5));
  try {
    return text.trim() === '' ? {} : JSON.parse(text);
  } catch {
    throw notJson();
  }
}
