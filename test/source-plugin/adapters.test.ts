// What Gatsby, Astro and Eleventy must all do alike.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import eleventyPlugin from '../../source-plugin/eleventy/index.ts';
import { html, tempFolder } from '../support/files.ts';
import { fakeAstro } from './support/fake-astro.ts';
import { fakeGatsby } from './support/fake-gatsby.ts';
import { faultySite, reply } from './support/faulty-site.ts';

/** Each builds a site, and gives the HTML of the text of `/page`. */
const ADAPTERS = {
  async Gatsby(options) {
    const build = await fakeGatsby();
    await build.start(options);
    const { html, react } = build.nodes.get(`${options.baseUrl}/page`).text;
    expect(react).not.toMatch(/private|srcset/);
    return html;
  },
  async Astro(options) {
    const build = fakeAstro();
    await build.load(options);
    return [...build.entries.values()].find(({ data }) => data._path === '/page/').data.text.html;
  },
  async Eleventy(options) {
    const cwd = vi.spyOn(process, 'cwd').mockReturnValue(tempFolder());
    onTestFinished(() => cwd.mockRestore());
    let read = null;
    eleventyPlugin(
      { addGlobalData: (_, reader) => (read = reader), on() {} },
      { ...options, imageFormats: [] },
    );
    return (await read()).byPath['/page/'].text.html;
  },
};

describe.each(Object.keys(ADAPTERS))('%s', (name) => {
  /** A site with a film, a drawing and a picture, whose files hold a few bytes each. */
  async function built(text) {
    const content = new Map();
    const { url } = await faultySite(content, (call) => {
      if (call.url.pathname.includes('/lost/@@')) return reply(call, 404);
      return call.url.pathname.includes('@@') && reply(call, 200, 'bytes');
    });
    const file = (path, filename, type, more) => ({
      download: `${url}${path}/@@download/file`,
      ...{ filename, 'content-type': type, size: 5, ...more },
    });
    const scale = (name, width) => ({
      download: `${url}/photo/@@images/image/${name}`,
      ...{ width, height: width / 2 },
    });
    const scales = { mini: scale('mini', 200), preview: scale('preview', 400) };
    const image = file('/photo', 'photo', 'image/gif', { width: 900, height: 450, scales });
    content.set('/film', { file: file('/film', 'film.mp4', 'video/mp4') });
    content.set('/lost', { file: file('/lost', 'lost.pdf', 'application/pdf') });
    content.set('/photo', { image });
    content.set('/a%2Cb', { UID: 'comma' });
    content.set('/page', { text: html(text.replaceAll('SITE', url)) });
    const result = await ADAPTERS[name]({ baseUrl: url, onWarning() {} });
    expect(result).not.toContain(url);
    return result.replace(/\/(static|_plone\/\w+)\/[\w-]+\//g, '/files/');
  }

  test('keeps what the server keeps, and drops what it drops', async () => {
    const kept =
      '<p style="text-align:center"><a href="https://a.example/" target="_blank">A</a></p>';
    const dropped = '<script>1</script>';
    const risky = '<a href="javascript:1" onclick="1" style="position:fixed">B</a>';
    expect(await built(kept + dropped + risky)).toBe(`${kept}<a>B</a>`);
  });

  test('escaped text stays text, and a frame stays or becomes a link', async () => {
    const words = '<p>use &lt;Enter&gt; key</p>';
    const frame = (host) => `<iframe src="https://${host}/video/1"></iframe>`;
    expect(await built(words + frame('player.vimeo.com') + frame('a.example'))).toMatch(
      new RegExp(`^${words}<iframe [^>]+ sandbox="[^>]+></iframe><a class="frame-link" href=`),
    );
  });

  test('links lead to pages and files of the build, or nowhere', async () => {
    const targets = ['a%2Cb#top', 'film/@@download/file', 'private', 'lost/@@download/file'];
    expect(await built(targets.map((path) => `<a href="SITE/${path}">x</a>`).join(''))).toBe(
      '<a href="/a,b/#top">x</a><a href="/files/film.mp4">x</a><a>x</a><a>x</a>',
    );
  });

  test('a film plays from the build', async () => {
    const sources = '<source src="../resolveuid/uid-film"><track src="SITE/private">';
    expect(await built(`<video controls>${sources}</video>`)).toBe(
      '<video controls><source src="/files/film.mp4" /></video>',
    );
  });

  test("a picture has the editor's size, an extension and sources of its own", async () => {
    const source = '<source srcset="SITE/photo/@@images/image/preview 400w">';
    const picture = await built(
      `<picture>${source}<img src="SITE/photo/@@images/image/mini"></picture>`,
    );
    expect(picture).toMatch(/^<picture><img [^<]*<\/picture>$/);
    for (const part of ['src="/files/photo.gif"', 'width="200"', 'height="100"', 'gif 400w, '])
      expect(picture).toContain(part);
    expect(picture).toContain('sizes="(max-width: 200px) 100vw, 200px"');
  });
});
