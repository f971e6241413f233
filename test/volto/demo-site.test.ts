// Pages of a real export, which is in the folder that DEXGATE_CORPUS names.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { importSite } from '../../server/index.ts';
import { tempFolder } from '../support/files.ts';
import { save, TITLE, typeInto } from './support/steps.ts';
import { onPlone, startVolto } from './support/volto.ts';

const { DEXGATE_CORPUS } = process.env;
/** Stock Volto cannot save a page that holds an add-on's block. */
const CORE =
  /^(title|description|slate|slateTable|image|listing|teaser|gridBlock|toc|video|maps|html|search)$/;

async function startDemo(folder: string) {
  const data = tempFolder();
  if (!onPlone) await importSite(folder, { data, onWarning() {} });
  const volto = await startVolto({ config: { data } });
  if (!onPlone) return volto;
  const zip = join(data, 'demo.zip');
  execFileSync('python3', ['-m', 'zipfile', '-c', zip, '.'], { cwd: folder });
  const body = new FormData();
  body.set('file', new Blob([readFileSync(zip)], { type: 'application/zip' }), 'demo.zip');
  await volto.api.request('/@import', volto.api.admin, { method: 'POST', body });
  return volto;
}

const demo = DEXGATE_CORPUS && (await startDemo(join(DEXGATE_CORPUS, 'sites/volto-demo')));

describe.runIf(demo)("Volto's demo site", () => {
  test('every page with a preview image opens for editing, and keeps it when saved', async () => {
    const { api, open } = demo;
    const read = async (path) => (await api.send('GET', path)).body;
    const { items } = await read('/@search?fullobjects=1&b_size=100');
    const pages = items.filter((item) => item.preview_image_link);
    const saved = [];
    const editor = await open('manager');
    for (const { '@id': url, blocks, preview_image_link: image } of pages) {
      const path = url.slice(items.find((item) => item['@type'] === 'Plone Site')['@id'].length);
      await editor.goto(`${path}/edit`);
      await editor.locator('.sidebar-container .formtabs .item').first().click();
      await editor.locator('.field-wrapper-preview_image_link .selected-values .label').waitFor();
      const types = JSON.stringify(blocks).match(/(?<="@type":")[a-z]\w*/g);
      if (!types.every((type) => CORE.test(type))) continue;
      await typeInto(editor, TITLE, '!');
      await save(editor);
      const after = await read(path);
      expect(after.title).toContain('!');
      expect(after.preview_image_link['@id']).toBe(image['@id']);
      saved.push(path);
    }
    expect(pages.length).toBeGreaterThan(10);
    expect(saved).not.toEqual([]);
  }, 600_000);
});
