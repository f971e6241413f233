import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildClientSchema, getIntrospectionQuery, parse, validate } from 'graphql';
import { expect, test } from 'vitest';
import { startBook } from '../../support/book.ts';
import { compiled, dexgate } from '../../support/cli.ts';
import { folderOf } from '../../support/files.ts';
import { ADMIN, startDemo } from '../../support/site.ts';

const RUNNERS = {
  async graphql(code, site) {
    if (!code.startsWith('subscription'))
      return expect(Object.values(await site.query(code, {}, ADMIN))).not.toContain(null);
    expect(
      validate(buildClientSchema(await site.query(getIntrospectionQuery())), parse(code)),
    ).toEqual([]);
  },
  async http(code, site) {
    const [head, body] = code.split('\n\n');
    const [line, ...headers] = head.trim().split('\n');
    const [method, path] = line.split(' ');
    const sent = {
      'Content-Type': 'application/json',
      ...ADMIN,
      ...Object.fromEntries(headers.map((header) => header.split(': '))),
    };
    const response = await site.request(path, sent, { method, body });
    expect(response.ok, `${line}: ${await response.text()}`).toBe(true);
  },
  async ts(code) {
    expect(
      await dexgate(['schema'], { cwd: folderOf({ 'dexgate.config.ts': code }) }),
    ).toMatchObject({ code: 0, stderr: '' });
  },
  // Those that configure a site generator are in its example, which the end-to-end tests build.
  async js(code, site) {
    if (!/from 'dexgate(\/source)?'/.test(code)) return;
    const local = code
      .replace("'dexgate'", JSON.stringify(compiled('server/index.ts')))
      .replace("'dexgate/source'", JSON.stringify(compiled('source-plugin/index.ts')))
      .replace('https://cms.example.org', site.url);
    const cwd = folderOf({ 'example.mjs': local });
    cpSync('fixtures/site', join(cwd, 'my-export'), { recursive: true });
    expect(await dexgate([], { cwd, script: 'example.mjs' })).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/http:\/\/|Harbour Conf/),
    });
  },
};

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const examplesIn = (page) => [
  ...readFileSync(page, 'utf8').matchAll(/^```(graphql|http|ts|js)\n(.*?)^```/gms),
];

test.each(pages.filter((page) => examplesIn(page).length > 0 && !/gatsby|astro/.test(page)))(
  'the examples in %s work',
  async (page) => {
    const site = await (page === 'docs/books.md'
      ? startBook()
      : startDemo({ addons: ['jsonapi'] }));
    for (const [, language, code] of examplesIn(page)) await RUNNERS[language](code, site);
  },
);
