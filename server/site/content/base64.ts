import { badInput } from '../../../schema/errors.ts';

/** A piece may end within one of JSON's escapes. */
const CUT_ESCAPE = /\\(u[\da-f]{0,3})?$/i;

/** Gson writes `=` as `\u003d`, .NET `+` as `\u002B`, and PHP `/` as `\/`. */
const unescaped = (text: string): string =>
  text
    .replace(/\\u([\da-f]{4})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\\[rnt]|\\(?=\/)|\s/g, '');

/** Node's own decoder skips whatever is not base64 and stops at padding, so it would damage a file. */
export async function* decodeBase64(
  text: AsyncIterable<string> | Iterable<string>,
): AsyncGenerator<Buffer> {
  let [rest, cut, padded] = ['', '', false];
  for await (const piece of text) {
    const joined = cut + piece;
    cut = CUT_ESCAPE.exec(joined.slice(-5))?.[0] ?? '';
    const clean = unescaped(joined.slice(0, joined.length - cut.length));
    if ((padded ? /[^=]/ : /[^\w+/=-]|=[^=]/).test(clean))
      throw badInput('The data is not base64.');
    padded ||= clean.endsWith('=');
    const all = rest + clean;
    const whole = all.length - (all.length % 4);
    yield Buffer.from(all.slice(0, whole), 'base64');
    rest = all.slice(whole);
  }
  if (cut) throw badInput('The data is not base64.');
  yield Buffer.from(rest, 'base64');
}
