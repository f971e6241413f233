import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { extractText } from '../../../server/site/files/text/extract.ts';
import { formOf } from '../../../server/site/files/text/forms.ts';
import { DEFAULT_LIMITS } from '../../../server/site/limits.ts';
import { pdfOf } from '../../support/pdf.ts';
import { zipOf } from '../../support/zip.ts';

const read = (content, filename, contentType = '', limits = {}) =>
  extractText(Buffer.from(content), formOf({ contentType, filename }), {
    ...DEFAULT_LIMITS,
    ...limits,
  });

test.each([
  ['application/octet-stream', 'Report.PDF', 'pdf'],
  ['application/pdf', 'report.txt', 'pdf'],
  ['application/vnd.ms-excel', 'list.csv', 'plain'],
  ['application/zip', 'letter.docx', 'office'],
  ['text/plain', 'notes.md', 'markdown'],
  ['Text/HTML; charset=utf-8', null, 'html'],
  ['text/rtf', 'letter.rtf', undefined],
  ['application/msword', 'letter.doc', undefined],
])('%s named %s is read as %s', (contentType, filename, format) => {
  expect(formOf({ contentType, filename })?.format).toBe(format);
});

describe('text', () => {
  const GERMAN = 'Die Größe der „Räume“: 5 €';
  const POLISH = 'Zarząd spółki przyjął sprawozdanie z działalności';
  const RUSSIAN = 'Совет директоров утвердил отчёт о работе компании за прошлый год';

  test.each([
    ...['utf-8', 'utf-16le', 'utf-16be', 'utf-32le'].map((name) => [name, true, GERMAN]),
    ...['utf-8', 'utf-16le', 'utf-16be', 'cp1252'].map((name) => [name, false, GERMAN]),
    ['cp1252', false, 'cœur'],
    ['cp1250', false, POLISH],
    ['iso-8859-2', false, POLISH],
    ['cp1251', false, RUSSIAN],
    ['koi8-r', false, RUSSIAN],
    ['shift_jis', false, '取締役会は昨年の報告書と新しい計画を承認しました。'],
  ])('in %s, with a byte order mark: %s', async (name, addBOM, text) => {
    expect(await read(iconv.encode(text, name, { addBOM }), 'a.txt')).toEqual({ text });
  });

  test('a declared charset settles a doubt, and does not overrule UTF-8', async () => {
    const type = 'text/plain; charset="windows-1254"';
    for (const name of ['cp1254', 'utf-8'])
      expect(await read(iconv.encode('çalışma', name), 'a', type)).toEqual({ text: 'çalışma' });
  });

  test('one stray byte leaves the rest as UTF-8', async () => {
    const bytes = Buffer.concat([Buffer.from(GERMAN), Buffer.from([0x20, 0xe4])]);
    expect((await read(bytes, 'a.txt')).text).toContain(GERMAN);
  });

  test('markup gives its words alone, and plain text stays as it is', async () => {
    const page = '<meta charset="cp1254"><script>hidden()</script><p>ça<b>lış</b>ma</p><p>&amp; b';
    expect(await read(iconv.encode(page, 'cp1254'), 'a.html')).toEqual({ text: 'çalışma & b' });
    expect(await read('# A\n[b](https://example.org)', 'a.md')).toEqual({ text: 'A b' });
    expect(await read('\x1b[31mred\x1b[0m', 'a.log')).toEqual({ text: 'red' });
    expect(await read('use <Enter>\r\n\r\nnow', 'a.txt')).toEqual({ text: 'use <Enter>\nnow' });
  });

  test('binary data is a fault, and an empty file is none', async () => {
    const bytes = Array.from({ length: 256 }, (_, at) => at);
    expect(await read(bytes, 'a.txt')).toEqual({
      text: '',
      fault: 'it holds binary data, and not text',
    });
    expect(await read('', 'a.pdf')).toEqual({ text: '' });
  });

  test.each([
    [13, 'one two three'],
    [12, 'one two'],
    [7, 'one two'],
    [6, 'one'],
  ])('a limit of %i characters leaves whole words', async (fileCharacters, text) => {
    const found = await read('one two three\n', 'a.txt', '', { fileCharacters });
    expect([found.text, 'fault' in found]).toEqual([text, fileCharacters < 13]);
  });
});

describe('PDF', () => {
  test('broken words are joined, also across pages, and compounds are not', async () => {
    const pdf = pdfOf([
      ['A well-known inter-', 'national, well-', 'known in Rhein-', 'Main, or-'],
      ['ganises'],
    ]);
    expect(await read(pdf, 'misnamed.txt')).toEqual({
      text: 'A well-known international, well-known in Rhein-Main, organises',
    });
  });

  test('a Japanese font that is not embedded', async () => {
    const font =
      '/Subtype/Type0/BaseFont/HeiseiMin-W3/Encoding/UniJIS-UCS2-H/DescendantFonts[<</Type/Font/Subtype/CIDFontType0/BaseFont/HeiseiMin-W3/CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 2>>/FontDescriptor<</Type/FontDescriptor/FontName/HeiseiMin-W3/Flags 6>>>>]';
    expect(await read(pdfOf([['<67714eac>']], { font }), 'a.pdf')).toEqual({ text: '東京' });
  });

  const key = `<${'ab'.repeat(32)}>`;
  const trailer = `/ID[<01><01>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O${key}/U${key}>>`;
  test.each([
    ['needs a password', pdfOf([['a']], { trailer })],
    ['may be a scan', pdfOf([[]])],
    ['no sound PDF', pdfOf([['a']]).subarray(0, 60)],
  ])('a fault: %s', async (cause, pdf) => {
    expect(await read(pdf, 'a.pdf')).toEqual({ text: '', fault: expect.stringContaining(cause) });
  });
});

describe('Office', () => {
  const run = (text) => `<w:r><w:t>${text}</w:t></w:r>`;
  const slide = (text) => `<sld><a:p><a:t>${text}</a:t><a:fld><a:t>7</a:t></a:fld></a:p></sld>`;

  test.each([
    [
      'docx',
      'wombat Köln\nnext\nfoot',
      {
        'word/footer1.xml': `<w:p>${run('foot')}</w:p>`,
        'word/comments.xml': `<w:p>${run('remark')}</w:p>`,
        'word/document.xml': `<d><w:p>${run('wom')}<w:del>${run('old')}</w:del>${run('bat')}<w:tab/>${run('Köln')}</w:p><w:p><w:instrText>PAGE</w:instrText>${run('next')}</w:p></d>`,
      },
    ],
    [
      'pptx',
      'two\nten',
      { 'ppt/slides/slide10.xml': slide('ten'), 'ppt/slides/slide2.xml': slide('two') },
    ],
    [
      'xlsx',
      'a b\n4711 inline',
      {
        'xl/sharedStrings.xml': '<sst><si><t>a_x000D_b</t><rPh><t>aid</t></rPh></si></sst>',
        'xl/worksheets/sheet1.xml':
          '<row><c t="s"><v>0</v></c><c><f>SUM(A)</f><v>4711</v></c><c t="inlineStr"><is><t>inline</t></is></c></row>',
      },
    ],
    [
      'odt',
      'Head\nwombat b',
      {
        'content.xml':
          '<d><text:h>Head</text:h><text:p>wom<text:span>bat</text:span><text:s/>b<office:annotation><text:p>remark</text:p></office:annotation></text:p></d>',
      },
    ],
  ])('%s gives what a reader sees', async (ending, text, parts) => {
    const found = await read(zipOf(Object.entries(parts)), `a.${ending}`);
    expect({ ...found, text: found.text.replace(/\n /g, '\n') }).toEqual({ text });
  });

  test.each([
    [
      'needs a password',
      zipOf([
        ['META-INF/manifest.xml', '<encryption-data/>'],
        ['content.xml', 'x'],
      ]),
    ],
    ['needs a password', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
    ['holds no document', zipOf([['a.txt', 'a']])],
    ['no sound Office document', zipOf([['content.xml', '<p>']]).subarray(0, 50)],
  ])('a fault: %s', async (cause, bytes) => {
    expect(await read(bytes, 'a.odt')).toEqual({ text: '', fault: expect.stringContaining(cause) });
  });
});
