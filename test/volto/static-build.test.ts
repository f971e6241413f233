import { expect, test } from 'vitest';
import { cleanExample } from '../e2e/support/example-site.ts';
import { addBlock, picture, showsPicture } from './support/blocks.ts';
import { addPublicPage, PARAGRAPH, save, typeInto } from './support/steps.ts';
import { onPlone, startVolto } from './support/volto.ts';

const { url, api, open } = await startVolto();

test('a page edited in Volto shows in `_body` and in the next static build', async () => {
  await addPublicPage(api, '/ferry');
  const example = await cleanExample('eleventy', '_site', ['.cache']);
  await example.build(`${url}/++api++`);
  expect(example.page('ferry')).not.toContain('hourly');

  const page = await open('editor', '/ferry/edit');
  await typeInto(page, PARAGRAPH, 'It sails hourly.');
  const block = await addBlock(page, 'image', 'Image');
  await block
    .locator('input[type=file]')
    .first()
    .setInputFiles(await picture('ramp.png'));
  await showsPicture(page, '.block-editor-image img[src*=ramp]');
  await save(page);

  if (!onPlone) {
    const { content } = await api.query('{ content(path: "/ferry") { _body { html } } }');
    expect(content._body.html).toContain('<p>It sails hourly.</p>');
    expect(content._body.html).toContain(`${url}/ferry/ramp.png/@@images/`);
  }
  await example.build(`${url}/++api++`);
  expect(example.page('ferry')).toContain('<p>It sails hourly.</p>');
  expect(example.page('ferry')).toMatch(/<img [^>]*src="\/_plone\/[^"]*ramp/);
  expect(example.brokenLinks()).toEqual([]);
});
