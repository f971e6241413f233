// Plain text, and the markup that is written as text.
import { stripVTControlCharacters } from 'node:util';
import iconv from 'iconv-lite';
import { htmlToText } from '../../../../../schema/links/html.ts';
import type { TextForm } from '../forms.ts';
import { encodingOf } from './encoding.ts';

const PIECE_BYTES = 64 * 1024;
const OWN_CHARSET = /<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)/i;

function* decoded(bytes: Buffer, declared: string): Generator<string> {
  const decoder = iconv.getDecoder(encodingOf(bytes, declared) as iconv.Encoding);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    // The colour codes of a saved log would stick to its words.
    const piece = stripVTControlCharacters(decoder.write(bytes.subarray(at, at + PIECE_BYTES)));
    const controls = piece.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
    if (controls > 2 + piece.length / 20) throw new Error('it holds binary data, and not text');
    yield piece;
  }
  yield decoder.end() ?? '';
}

export async function* plainText(bytes: Buffer, form: TextForm): AsyncGenerator<string> {
  const { format, charset } = form;
  if (format === 'plain') return yield* decoded(bytes, charset);
  const own = format === 'html' && OWN_CHARSET.exec(bytes.toString('latin1', 0, 2048))?.[1];
  const source = [...decoded(bytes, own || charset)].join('');
  if (format === 'html') return yield htmlToText(source.replace(/<!\[CDATA\[|\]\]>/g, ' '));
  const { markdownHtml } = await import('../../../../../schema/links/markdown.ts');
  yield htmlToText(markdownHtml(source) ?? source);
}
