import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scaledSize } from '../../../../schema/fields/image.ts';
import { withSeenScales } from '../../../../server/transfer/mirror/extras/scales.ts';
import { plainToken } from '../../../../server/transfer/mirror/values.ts';
import { faultySite, reply } from '../../../source-plugin/support/faulty-site.ts';
import { html } from '../../../support/files.ts';
import { startSite } from '../../../support/site.ts';

test("Python's escapes in a token are undone", () => {
  const escaped = (text) =>
    [...text]
      .map((letter) => {
        const code = letter.codePointAt(0);
        if (code < 128) return letter === '\\' ? '\\\\' : letter;
        const [sign, length] = code < 256 ? ['x', 2] : code < 65536 ? ['u', 4] : ['U', 8];
        return `\\${sign}${code.toString(16).padStart(length, '0')}`;
      })
      .join('');
  const word = fc.string({ unit: 'grapheme' }).map((text) => `${text}ö`);
  fc.assert(
    fc.property(word, (text) => plainToken(escaped(text)) === text),
    { seed: 1 },
  );
  expect(plainToken('C:\\\\temp')).toBe('C:\\\\temp');
});

test('a scale that is read off pictures gives each of them its size, to 2%', () => {
  const side = fc.integer({ min: 300, max: 900 });
  const size = fc.record({ width: side, height: side });
  const property = fc.property(size, fc.array(size, { minLength: 1 }), (box, pictures) => {
    let scales = [];
    for (const picture of pictures)
      scales = withSeenScales(scales, { ...picture, scales: { own: scaledSize(picture, box) } });
    for (const picture of pictures) {
      const [guessed, real] = [scales[0], box].map((one) => scaledSize(picture, one).width);
      expect(Math.abs(guessed - real) / real).toBeLessThan(0.02);
    }
  });
  fc.assert(property, { seed: 1 });
});

test("links to upstream become the mirror's, and others stay", async () => {
  const root = 'http://cms.test/Plone';
  const links = {
    [`${root}/b#top`]: '/b#top',
    [root]: '/',
    [`${root}/contact-info?x=1`]: '/contact-info?x=1',
    [`${root}/@search`]: '/@search',
    [`${root}//elsewhere.test`]: '/elsewhere.test',
    '/Plone/b': '/b',
    '/Plone/sitemap': '/sitemap',
    '/Plone2/b': '/Plone2/b',
    'http://cms.test/other': 'http://cms.test/other',
    'mailto:a@cms.test': 'mailto:a@cms.test',
  };
  const text = html(
    Object.keys(links)
      .map((url) => `<a href="${url}">a</a>`)
      .join(''),
  );
  const content = new Map([
    ['/a', { text }],
    ['/b', {}],
  ]);
  const { url } = await faultySite(
    content,
    (call) => call.url.pathname.includes('@site') && reply(call, 404),
    root,
  );
  const mirror = await startSite(undefined, { mirror: { url } });
  const { document } = await mirror.query('{ document(path: "/a") { text { html } } }');
  expect(document.text.html.match(/(?<=href=")[^"]*/g)).toEqual(Object.values(links));
});
