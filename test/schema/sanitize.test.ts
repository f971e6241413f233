import fc from 'fast-check';
import { parseFragment, serialize } from 'parse5';
import { expect, test } from 'vitest';
import { FRAME_HOSTS, withoutOwnHosts } from '../../schema/page/sanitizer/frames.ts';
import { sanitize, sanitizeForStore } from '../../schema/page/sanitizer/sanitize.ts';

const clean = (html) => sanitize(html, FRAME_HOSTS);
const VIDEO = 'https://www.youtube.com/embed/a';

const ACTIVE =
  'script style svg math mtext mglyph annotation-xml foreignobject desc noscript template textarea xmp title noembed noframes plaintext object embed form button select option base meta link'.split(
    ' ',
  );
const PASSIVE = 'p div a b font li ul h1 table tr td col caption figure img video source br';
const tag = fc.oneof(
  fc.constantFrom(...ACTIVE),
  fc.constantFrom(...PASSIVE.split(' '), 'iframe', 'iframe', 'IFRAME', 'area', 'x'),
);
const value = fc.constantFrom(
  ...['javascript:1', ' JaVa\tScRiPt:1', '\u0001javascript:1', 'java&#115;cript&colon;1'],
  ...['vbscript:1', 'data:text/html,<script>1</script>', '&amp;#106;avascript:1', '/own', ''],
  ...[VIDEO, 'https://www.youtube.com@other.example/embed/a', '//other.example/', 'a 1x, b 2x'],
  ...['position:fixed', 'background:url(//other.example)', 'color:red;background:\\75rl(a)'],
  ...ACTIVE.slice(8, 15).map((name) => `</${name}><img src=x onerror=1>`),
  ...['</iframe><img src=x onerror=1>', '--><img src=x onerror=1>', '"onload="1'],
);
const attribute = fc
  .tuple(
    fc.constantFrom(
      ...'src src src href href title style poster srcset srcdoc sandbox onerror xlink:href aria-x'.split(
        ' ',
      ),
    ),
    fc.constantFrom('"', '"', "'", ''),
    value,
  )
  .map(([name, quote, text]) => ` ${name}=${quote}${text}${quote}`);
const opening = fc
  .tuple(tag, fc.array(attribute, { maxLength: 3 }), fc.constantFrom('>', '>', '>', '/>', ''))
  .map(([name, attributes, end]) => `<${name}${attributes.join('')}${end}`);
const piece = fc.oneof(
  { weight: 4, arbitrary: opening },
  { weight: 2, arbitrary: tag.map((name) => `</${name}>`) },
  fc.constantFrom(`<iframe src="${VIDEO}">`, '<!--', '-->', '--!>', '<![CDATA[', ']]>', '<?', '<'),
  fc.constantFrom('word', '&lt;img src=x onerror=1&gt;', '&amp;lt;', '\0', '\r\n'),
);
const markup = fc.array(piece, { maxLength: 14, size: 'max' }).map((pieces) => pieces.join(''));
const RUNS = {
  seed: Number(process.env.DEXGATE_TEST_SEED ?? 1),
  numRuns: 2000 * Number(process.env.DEXGATE_TEST_SCALE ?? 1),
};

/** What a browser would run, load through a style, or show in a frame without a sandbox. */
function dangersIn(node) {
  const name = node.tagName?.toLowerCase();
  const attributes = Object.fromEntries((node.attrs ?? []).map((one) => [one.name, one.value]));
  const isDangerous = ([key, text]) =>
    /^(on|srcdoc)/.test(key) ||
    (key === 'style' && /position|url|\\/.test(text)) ||
    (/^(href|src|poster)$/.test(key) &&
      (name === 'img' ? /script:/ : /script:|data:/).test(URL.parse(text)?.protocol ?? ''));
  const isLooseFrame =
    name === 'iframe' &&
    !(attributes.src?.startsWith(VIDEO) && /^allow-scripts /.test(attributes.sandbox));
  return [
    ...(ACTIVE.includes(name) || isLooseFrame ? [name] : []),
    ...Object.entries(attributes).filter(isDangerous),
    ...(node.childNodes ?? []).flatMap(dangersIn),
  ];
}

test('a real parser finds no script, also after it has written and read the page again', () => {
  const property = fc.property(markup, fc.boolean(), (html, scriptingEnabled) => {
    const page = parseFragment(clean(html), { scriptingEnabled });
    expect(dangersIn(page)).toEqual([]);
    expect(dangersIn(parseFragment(serialize(page), { scriptingEnabled }))).toEqual([]);
  });
  fc.assert(property, RUNS);
  const unsanitised = fc.sample(markup, { seed: 1, numRuns: 100 });
  expect(unsanitised.filter((html) => dangersIn(parseFragment(html))[0]).length).toBeGreaterThan(
    50,
  );
});

test('sanitising again changes nothing', () => {
  const property = fc.property(markup, (html) => {
    const [shown, stored] = [clean(html), sanitizeForStore(html)];
    expect([clean(shown), sanitizeForStore(stored)]).toEqual([shown, stored]);
  });
  fc.assert(property, RUNS);
});

test.each([
  '<img src="a.png" alt="" style="display:block;margin:0 auto;border:1px solid #ccc" hspace="5" />',
  '<table border="1" cellpadding="2" style="border-collapse:collapse;width:99.5%"><colgroup><col span="2" /></colgroup><tr><td valign="top" style="background-color:rgb(1, 2, 3)">a</td></tr></table>',
  '<center><font color="red" size="+1"><tt>a</tt></font></center>',
  `<p style="font-family:'Times New Roman', serif;padding-left:200px;text-indent:-18pt">a</p>`,
  '<video controls poster="p.jpg" loop muted><source src="v.mp4" /><track src="v.vtt" default /></video>',
  '<a href="webcal://example.org/a.ics">a</a><a href="sms:+15550100">b</a>',
  '<map name="m"><area href="/a" shape="rect" coords="0,0,1,1" alt="A" /></map>',
])('%s stays', (html) => {
  expect(clean(html)).toBe(html);
});

test.each([
  'position:absolute',
  'margin-top:-500px',
  'padding:9999px',
  'border:50em solid',
  'width:100vw',
  'transform:scale(99)',
  'box-shadow:0 0 0 9999px white',
  'background:url(a.png)',
  'background:image-set("a.png" 1x)',
  'width:calc(100vw)',
])('the style %s goes', (style) => {
  expect(clean(`<b style='color:red;${style}'>a</b>`)).toBe('<b style="color:red">a</b>');
});

test('a listed frame gets our sandbox, a title and a secure address, and nothing else', () => {
  const given = '<iframe src="http://www.youtube.com/embed/a" srcdoc="a" sandbox>no</iframe>';
  expect(clean(given)).toMatch(
    /^<iframe src="https:[^"]+" title="www.youtube.com" sandbox="allow-scripts [^>]+><\/iframe>$/,
  );
  expect(clean('<iframe src="https://player.vimeo.com/video/1"/><p>a</p>')).toMatch(/<p>a<\/p>$/);
});

test.each([
  'https://notyoutube.com/embed/a',
  'https://www.youtube.com/embed/../redirect',
  'https://www.youtube.com.other.example/embed/a',
  'https://www.example.org/page',
])('a frame of %s becomes a link, and its host is named', (url) => {
  const hosts = withoutOwnHosts([...FRAME_HOSTS, 'example.org'], ['https://www.example.org']);
  const named = [];
  expect(sanitize(`<iframe src="${url}"></iframe>`, hosts, (host) => named.push(host))).toBe(
    `<a class="frame-link" href="${url}">${url}</a>`,
  );
  expect(named).toEqual([new URL(url).host]);
});

test('a player in the usual box for fluid ones stays in sight', () => {
  const frame = `<iframe style="position:absolute;width:100%;height:100%" src="${VIDEO}"></iframe>`;
  expect(clean(`<div style="padding-bottom:56%;height:0;overflow:hidden">${frame}</div>`)).toMatch(
    '<div style="overflow:hidden"><iframe style="width:100%;aspect-ratio:16/9" src=',
  );
});
