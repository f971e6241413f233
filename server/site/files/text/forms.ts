// Which files have text that can be read. The index depends on these tables, so they are our own:
// those of a library would change with its version.
import type { StoredFile } from '../../../../schema/fields/file.ts';

type Format = 'plain' | 'markdown' | 'html' | 'pdf' | 'office';

export interface TextForm {
  format: Format;
  /** As the content type declares it, or else empty. */
  charset: string;
}

type Table = [Format, RegExp][];

const BY_TYPE: Table = [
  ['pdf', /^application\/(x-)?pdf$/],
  ['office', /^application\/vnd\.openxmlformats-officedocument\./],
  ['office', /^application\/vnd\.oasis\.opendocument\.(text|spreadsheet|presentation|graphics)/],
  ['html', /^(text\/html|application\/xhtml\+xml|(text|application)\/xml)$/],
  ['markdown', /^text\/(x-(web-)?)?markdown$/],
  ['plain', /^(text\/(?!rtf$)|application\/(csv|json)$)/],
];

const BY_NAME: Table = [
  ['pdf', /\.pdf$/],
  ['office', /\.((doc|dot|xls|xlt|ppt|pot|pps)[xm]|o[dt][tspg])$/],
  ['html', /\.(x?html?|xml)$/],
  ['markdown', /\.(md|markdown)$/],
  ['plain', /\.(txt|text|csv|tsv|log|rst|json)$/],
];

const formatIn = (table: Table, text: string): Format | undefined =>
  table.find(([, pattern]) => pattern.test(text.trim().toLowerCase()))?.[0];

/** The name counts where the type says little. Windows sends a CSV file as Excel's, for one. */
export function formOf({ contentType, filename }: StoredFile): TextForm | undefined {
  const declared = formatIn(BY_TYPE, contentType.split(';', 1)[0] ?? '');
  const named = formatIn(BY_NAME, filename ?? '');
  const format = declared === 'plain' ? (named ?? declared) : (declared ?? named);
  const charset = /;\s*charset="?([\w-]{1,30})/i.exec(contentType)?.[1] ?? '';
  return format && { format, charset: charset.toLowerCase() };
}
