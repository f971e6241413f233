import { expect, test } from 'vitest';
import { add, PARAGRAPH, save, shows, TITLE, typeInto } from './support/steps.ts';
import { startVolto } from './support/volto.ts';

const { api, open, asOnPlone } = await startVolto();

test('an Editor writes a page, which a visitor cannot read yet', async () => {
  const editor = await open('editor');
  await add(editor, 'document');
  await typeInto(editor, TITLE, 'Opening hours');
  await typeInto(editor, PARAGRAPH, 'From nine to five.');
  await save(editor);
  await shows(editor, 'From nine to five.');
  expect((await api.send('GET', '/opening-hours')).body).toMatchObject({
    creators: ['editor'],
    review_state: 'private',
  });

  asOnPlone(/^401 GET \/opening-hours/);
  await shows(await open('visitor', '/opening-hours'), 'Unauthorized');
});
