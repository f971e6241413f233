import { messageOf } from '../../../../schema/errors.ts';
import type { FileText } from '../../../store/records.ts';
import type { TextForm } from './forms.ts';
import { type FileLimits, stoppedBy } from './job.ts';

/** Gives a text in pieces, so that it can be stopped. It throws the cause of what it cannot read. */
type Pieces = (bytes: Buffer, form: TextForm) => AsyncIterable<string> | Iterable<string>;

/** The bytes know better than the name. Each parser is loaded when a file first needs it. */
async function parserFor(bytes: Buffer, { format }: TextForm): Promise<Pieces> {
  const head = bytes.toString('latin1', 0, 5);
  if (head.startsWith('PK\x03\x04') || (format === 'office' && head !== '%PDF-'))
    return (await import('./formats/office.ts')).officeText;
  if (head === '%PDF-' || format === 'pdf') return (await import('./formats/pdf.ts')).pdfText;
  return (await import('./formats/plain.ts')).plainText;
}

const tidied = (text: string): string =>
  text.replace(/[\s\p{Cc}]+/gu, (space) => (/[\r\n]/.test(space) ? '\n' : ' '));

/** What was read before a fault is kept. The file's own time starts at `onLoaded`. */
export async function extractText(
  bytes: Buffer,
  form: TextForm,
  limits: FileLimits,
  onLoaded?: () => void,
): Promise<FileText> {
  if (bytes.length === 0) return { text: '' };
  const piecesOf = await parserFor(bytes, form);
  onLoaded?.();
  let text = '';
  try {
    for await (const piece of piecesOf(bytes, form)) {
      text += tidied(piece);
      if (text.length <= limits.fileCharacters || text.trim().length <= limits.fileCharacters)
        continue;
      // Half a word would be found as if it were one.
      const start = text.trim().slice(0, limits.fileCharacters + 1);
      const whole = /\s\S{0,40}$/.exec(start)?.index ?? limits.fileCharacters;
      return stoppedBy('fileCharacters', limits, start.slice(0, whole));
    }
    return { text: text.trim() };
  } catch (error) {
    return { text: text.trim(), fault: messageOf(error).slice(0, 300) };
  }
}
