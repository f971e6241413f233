// Office Open XML and OpenDocument files, which are both zip archives of XML parts.
import iconv from 'iconv-lite';
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { messageOf } from '../../../../../schema/errors.ts';

/** The parts that hold text, in the order of reading. */
const PARTS = [
  /^word\/document\d*\.xml$/,
  /^word\/(footnotes|endnotes|header\d*|footer\d*)\.xml$/,
  /^ppt\/slides\/[^/]+\.xml$/,
  /^ppt\/notesSlides\/[^/]+\.xml$/,
  /^xl\/sharedStrings\.xml$/i,
  /^xl\/(worksheets|drawings)\/[^/]+\.xml$/,
  /^(word|ppt|xl)\/diagrams\/data\d*\.xml$/,
  /^content\.xml$/,
  /^styles\.xml$/,
];

// Elements go by their local names, since each writer chooses its own prefixes.
/** Comments, deleted text, reading aids, fields such as a slide's number, and second renderings. */
const UNSEEN = /^(annotation|tracked-changes|del|moveFrom|rPh|rt|fld|note-citation|Fallback)$/;
const PARAGRAPH = /^(p|h|si|row)$/;
const SPACE = /^(br|cr|tab|ptab|s|line-break|c|noBreakHyphen|note)$/;

async function* partText(chunks: AsyncIterable<Buffer>, isOpenDocument: boolean) {
  const parser = new SaxesParser();
  let text = '';
  /** For each open element, whether its text counts. */
  const open: { name: string; isText: boolean; isUnseen: boolean; cellType?: string }[] = [];
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    const parent = open.at(-1);
    // A cell of the type `s` holds only the number of a shared string.
    const isValue = name === 'v' && /^(n|str|d)$/.test(parent?.cellType ?? '');
    const isText = isOpenDocument ? parent?.isText || /^[ph]$/.test(name) : name === 't' || isValue;
    const isUnseen = parent?.isUnseen || UNSEEN.test(name);
    const cellType = name === 'c' ? (tag.attributes.t ?? 'n') : undefined;
    open.push({ name, isText, isUnseen, cellType });
    if (!isUnseen && (SPACE.test(name) || (parent?.isText && PARAGRAPH.test(name)))) text += ' ';
  });
  parser.on('closetag', () => {
    const closed = open.pop();
    if (closed && !closed.isUnseen && PARAGRAPH.test(closed.name)) text += '\n';
  });
  const add = (piece: string): void => {
    if (open.at(-1)?.isText && !open.at(-1)?.isUnseen) text += piece;
  };
  parser.on('text', add);
  parser.on('cdata', add);
  let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
  for await (const chunk of chunks) {
    decoder ??= iconv.getDecoder((chunk[0] ?? 0) >= 0xfe ? 'utf-16' : 'utf-8');
    parser.write(decoder.write(chunk));
    // Excel writes a carriage return as _x000D_.
    yield text.replace(/_x00[01][\dA-F]_/g, ' ');
    text = '';
  }
  parser.close();
}

async function isEncrypted(zip: yauzl.ZipFile, entries: yauzl.Entry[]): Promise<boolean> {
  const manifest = entries.find(({ fileName }) => fileName === 'META-INF/manifest.xml');
  const chunks = manifest ? await (await zip.openReadStreamPromise(manifest)).toArray() : [];
  return Buffer.concat(chunks).includes('encryption-data');
}

/** Returns why there is no text, unless damage is the cause. */
async function* zipText(bytes: Buffer): AsyncGenerator<string, string | undefined> {
  const zip = await yauzl.fromBufferPromise(bytes);
  const entries: yauzl.Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  if (await isEncrypted(zip, entries)) return 'it needs a password';
  const parts = PARTS.flatMap((pattern) =>
    entries
      .filter(({ fileName }) => pattern.test(fileName))
      .sort((a, b) => a.fileName.localeCompare(b.fileName, 'en', { numeric: true })),
  );
  for (const part of parts)
    yield* partText(await zip.openReadStreamPromise(part), !part.fileName.includes('/'));
  return parts.length > 0 ? undefined : 'it is an archive that holds no document';
}

export async function* officeText(bytes: Buffer): AsyncGenerator<string> {
  // Office wraps an encrypted document in the container of its old formats.
  if (bytes.toString('hex', 0, 4) === 'd0cf11e0')
    throw new Error('it needs a password, or has the format of Office 2003');
  let fault: string | undefined;
  try {
    fault = yield* zipText(bytes);
  } catch (error) {
    fault = `it is no sound Office document (${messageOf(error)})`;
  }
  if (fault) throw new Error(fault);
}
