import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { html } from '../../support/files.ts';
import type { startDemo } from '../../support/site.ts';
import { BUILD_ZONE, FAIR, REHEARSAL } from './events.ts';

/** An example with nothing left from earlier builds. Its plugin comes from dist/. */
export async function cleanExample(name: string, output: string, leftovers: string[]) {
  const cwd = resolve('examples', name);
  const built = join(cwd, output);
  const npm = (args: string[], variables = {}) => {
    const unset = { NODE_ENV: undefined, PLONE_TOKEN: undefined };
    const env = { ...process.env, ...unset, TZ: BUILD_ZONE, ...variables };
    return promisify(execFile)('npm', args, {
      cwd,
      env: { ...env, ASTRO_TELEMETRY_DISABLED: '1' },
    });
  };
  // npm writes this file last, so an interrupted install is done again.
  if (!existsSync(join(cwd, 'node_modules/.package-lock.json'))) {
    await npm(['ci', '--ignore-scripts', '--no-audit', '--no-fund']);
  }
  for (const folder of [output, ...leftovers]) {
    rmSync(join(cwd, folder), { recursive: true, force: true });
  }

  const files = () =>
    readdirSync(built, { recursive: true, encoding: 'utf8' }).filter((file) =>
      statSync(join(built, file)).isFile(),
    );
  const read = (file: string) => readFileSync(join(built, file), 'utf8');
  const pages = () => files().filter((file) => file.endsWith('.html'));
  return {
    built,
    files,
    build: async (url: string, variables = {}) =>
      (await npm(['run', 'build'], { PLONE_URL: url, ...variables })).stdout,
    page: (path: string) => read(join(path, 'index.html')),
    allPages: () => pages().map(read).join(''),
    brokenLinks: () =>
      pages()
        .flatMap((page) => [...read(page).matchAll(/ (?:href|src|srcset)="(\/[^"#]*)/g)])
        .flatMap(([, urls = '']) => urls.split(', ').map((url) => url.replace(/ \d+w$/, '')))
        .filter((url) => !existsSync(join(built, decodeURI(url).replace(/\/$/, '/index.html')))),
  };
}

type Example = Awaited<ReturnType<typeof cleanExample>>;
type Demo = Awaited<ReturnType<typeof startDemo>>;

export function expectDemo(example: Example, site: Demo): void {
  expect(example.page('presenters/jose-nunez')).toContain('José Núñez');
  expect(example.page('venue')).toMatch(/<img [^>]*src="\/_plone\/plone\/\w+\/evening-\d+.jpg"/);
  expect(example.page('news/programme-is-out')).toContain('whole <a href="/programme/">');
  expect(example.page('')).toContain('meet the <a href="/presenters/">');
  expect(example.page('')).toContain('<a href="/news/tickets/">');
  expect(example.files().join()).toContain('outline.txt');
  expect(example.brokenLinks()).toEqual([]);
  expect(example.allPages()).not.toContain(site.url);
  expect(example.allPages()).not.toContain('Planning');
}

const TEMPLATE = '{{ 6 * 7 }} {% broken %}';
const SHOP = 'https://shop.example.org/';

export async function editDemo(site: Demo): Promise<void> {
  const text = html(`<h1>Prices</h1><p>${TEMPLATE}</p><script>alert(1)</script>`);
  const answers = [
    await site.send('PATCH', '/news/tickets', { title: `<b>${TEMPLATE}`, text }),
    await site.send('POST', '/programme/@workflow/retract', {}),
    await site.send('DELETE', '/media/evening.jpg', {}),
    await site.send('POST', '/', { '@type': 'Link', id: 'shop', title: 'Shop', remoteUrl: SHOP }),
    await site.send('POST', '/shop/@workflow/publish', {}),
    await site.send('POST', '/', { '@type': 'Event', id: 'fair', ...FAIR }),
    await site.send('POST', '/fair/@workflow/publish', {}),
    await site.send('POST', '/', { '@type': 'Event', id: 'rehearsal', ...REHEARSAL }),
    await site.send('POST', '/rehearsal/@workflow/publish', {}),
  ];
  expect(answers.map(({ status }) => status)).toEqual([
    204, 200, 204, 201, 200, 201, 200, 201, 200,
  ]);
}

export function expectEdits(example: Example): void {
  expect(example.page('news/tickets')).toContain(`<h1>&lt;b&gt;${TEMPLATE}</h1>`);
  expect(example.page('news/tickets')).toContain(`<p>${TEMPLATE}</p>`);
  expect(example.page('news/tickets')).toContain('<h2 id="prices">Prices</h2>');
  expect(example.page('venue')).toContain(`<a href="${SHOP}">Shop</a>`);
  expect(example.allPages()).not.toContain('alert(1)');
  expect(example.page('fair')).toContain('<li>May 14, 2090</li>');
  expect(example.page('rehearsal')).toMatch(
    /<li>January 10, 2090, 12:30.*<li>July 4, 2090, 12:30/s,
  );
  expect(example.page('rehearsal')).not.toContain('2020, ');
  expect(example.page('calendar')).toMatch(/January 10, 2090.*May 14, 2090.*July 4, 2090/s);
  expect(example.page('venue')).toContain('href="/calendar/"');
  expect(example.files()).not.toContain('programme/index.html');
  expect(example.files().join()).not.toContain('evening');
  expect(example.brokenLinks()).toEqual([]);
}
