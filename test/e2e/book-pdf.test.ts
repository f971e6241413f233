import { execFile, execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { BOOK, recorder, startBook } from '../support/book.ts';
import { folderOf, html, inlineFile } from '../support/files.ts';
import { ADMIN, addItem, addUser } from '../support/site.ts';
import { launchBrowser } from './support/browser.ts';
import { weasyprint } from './support/tools.ts';

const WEASYPRINT = weasyprint();

async function convert(site, who, path = BOOK) {
  const { body: job } = await site.send('POST', `${path}/@pdfserver-convert`, {}, who);
  expect(job).toEqual({ uid: expect.any(String), status: 'pending' });
  const status = () => site.rest(`${path}/@pdfserver-status?uid=${job.uid}`, who);
  await expect.poll(async () => (await status()).status).not.toBe('pending');
  expect(await status(), site.warnings.join()).toEqual({ uid: job.uid, status: 'completed' });
  const response = await site.request(`${path}/@@pdfserver-download?uid=${job.uid}`, who);
  const file = join(
    folderOf({ 'book.pdf': Buffer.from(await response.arrayBuffer()) }),
    'book.pdf',
  );
  const run = (tool, ...args) => execFileSync(tool, args, { encoding: 'utf8' });
  return {
    uid: job.uid,
    pages: run('pdftotext', '-layout', file, '-').split('\f').slice(0, -1),
    pictured: new Set(run('pdfimages', '-list', file).match(/^ *\d+(?= +\d+ image)/gm)).size,
    attachments: run('pdfdetach', '-list', file),
  };
}

test('the demo book has a title page, true page numbers and only what its viewer may see', async () => {
  const site = await startBook({ WEASYPRINT });
  const { pages, pictured, uid } = await convert(site, {});
  expect(pages[0]).toMatch(/The Harbour Handbook\s+For those who/);
  const lines = [...pages[1].matchAll(/^ *([\d.]+ [A-Za-z ]+?) ?\.{3,} ?(\d+)$/gm)];
  expect(lines).toHaveLength(9);
  for (const [, heading, page] of lines) expect(pages[page - 1]).toContain(heading);
  expect(pages.join()).toMatch(/Up to 12 m +26/);
  expect(pages.join()).not.toContain('7391');
  expect(pictured).toBe(pages.length);

  const own = await convert(site, ADMIN, `${BOOK}/ashore`);
  expect(own.pages.join()).toContain('7391');
  const mia = await addUser(site, 'mia');
  for (const [path, who] of [
    [`ashore/@@pdfserver-download?uid=${own.uid}`, {}],
    [`@pdfserver-status?uid=${uid}`, mia],
  ])
    expect((await site.request(`${BOOK}/${path}`, who)).status).toBe(404);
  const { convertToPdf } = await site.query(`mutation { convertToPdf(path: "${BOOK}") { uid } }`);
  const url = async () =>
    (await site.query(`{ pdfJob(path: "${BOOK}", uid: "${convertToPdf.uid}") { url } }`)).pdfJob
      .url;
  await expect.poll(url).toContain('@@pdfserver-download');
});

test('a browser gets the PDF through @@pdf_view', async () => {
  const site = await startBook({ WEASYPRINT });
  const page = await (await launchBrowser()).newPage();
  await page.goto(`${site.url}${BOOK}/@@pdf_view`);
  await page.getByRole('button').click();
  const [response] = await Promise.all([
    page.waitForResponse((one) => one.headers()['content-type'] === 'application/pdf'),
    page.getByRole('link').click(),
  ]);
  expect(response.headers()['content-disposition']).toMatch(/^inline; filename="?handbook\.pdf/);
});

test("a PDF server's renderer, which would fetch anything, is given nothing to fetch", async () => {
  const other = await recorder(() => ({}));
  const folder = folderOf({ 'secret.css': 'h1::after { content: "LEAKED" }' });
  const secret = `file://${folder}/secret.css`;
  let pdf = null;
  // The protocol of wcs.pdfserver, around the real WeasyPrint with no limits.
  const server = await recorder(async ({ url, body }) => {
    if (url === '/convert-html') {
      writeFileSync(join(folder, 'in.html'), body.html);
      pdf = (
        await promisify(execFile)(WEASYPRINT, ['-q', 'in.html', '-'], {
          cwd: folder,
          encoding: 'buffer',
        })
      ).stdout;
      return { uid: 'u', status: 'running' };
    }
    return url === '/pdf/u' ? pdf : { status: 'completed' };
  });
  const site = await startBook({ PDFSERVER_URL: server.url });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="${other.url}/svg" width="9" height="9"/></svg>`;
  await site.send('PATCH', BOOK, {
    include_default_css: false,
    header_image: inlineFile(svg, 'a.svg', 'image/svg+xml'),
    custom_css: `h1 { background: \\75rl(${other.url}/css) } h2 { content: attr(id url) }
      </style><style>@import "${secret}";</style><link rel=stylesheet href="${secret}">
      @font-face { font-family: x; src: url("${other.url}/font") } p::after { content: "CUSTOM" }`,
  });
  await addItem(site, `${BOOK}/leaving/bad`, {
    '@type': 'Paragraph',
    text: html(
      `<img src="${other.url}/img"><a rel="attachment" href="${other.url}/a">a</a><img src="data:image/svg+xml;base64,${btoa(svg)}">`,
    ),
  });
  const { pages, attachments } = await convert(site, {});
  expect(pages.join()).toMatch(/Dogs.*CUSTOM/);
  expect([other.requests, /LEAKED/.test(pages), attachments]).toEqual([
    [],
    false,
    '0 embedded files\n',
  ]);
});
