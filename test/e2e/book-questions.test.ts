import { expect, test } from 'vitest';
import { BOOK, recorder, startBook } from '../support/book.ts';
import { html } from '../support/files.ts';
import { ADMIN } from '../support/site.ts';
import { transformers } from './support/tools.ts';

const local = transformers();
const PARAPHRASE = 'Can my puppy run free?';
const ask = async (site, question, who = {}) =>
  (await site.send('POST', '/@rag-ask', { question, path: BOOK }, who)).body;
const untilFirst = (site, question) =>
  expect.poll(async () => (await ask(site, question)).sources[0]?.title, {
    timeout: 240_000,
    interval: 500,
  });
const ON = { RAG_ENABLED: 'true', RAG_RATE_LIMIT: '10000' };

test('the real embedding model finds a paragraph that words alone miss, and follows edits', async () => {
  const plain = await startBook({ ...ON, RAG_TRANSFORMERS: '/not/installed.mjs' });
  expect(await ask(plain, PARAPHRASE)).toMatchObject({ sources: [] });
  expect(plain.warnings).toEqual([expect.stringContaining('@huggingface/transformers')]);

  const site = await startBook({ ...ON, ...local });
  await untilFirst(site, PARAPHRASE).toBe('Animals');
  expect(await ask(site, PARAPHRASE)).toMatchObject({
    answer: null,
    message: expect.stringContaining('No language model'),
  });
  await site.send('PATCH', `${BOOK}/leaving/weather`, {
    text: html('<p>Bicycles are lent without charge.</p>'),
  });
  await untilFirst(site, 'Could I borrow a bike?').toBe('Weather');
  await site.send('POST', `${BOOK}/@workflow/retract`, {});
  expect((await site.send('POST', '/@rag-ask', { question: PARAPHRASE }, {})).body.sources).toEqual(
    [],
  );
});

test('a private paragraph reaches no reply and no model', async () => {
  const { pipeline } = await import(local.RAG_TRANSFORMERS);
  const extract = await pipeline('feature-extraction', 'Xenova/all-MiniLM-L6-v2', {
    dtype: 'q8',
    cache_dir: `${local.RAG_MODEL_FOLDER}/models`,
  });
  const models = await recorder(async ({ url, body }) =>
    url === '/v1/embeddings'
      ? {
          data: (await extract(body.input, { pooling: 'mean' }))
            .tolist()
            .map((embedding, index) => ({ embedding, index })),
        }
      : { choices: [{ message: { content: body.messages[1].content.split('\n')[0] } }] },
  );
  const site = await startBook({
    ...ON,
    RAG_EMBEDDINGS_URL: `${models.url}/v1`,
    RAG_CHAT_URL: `${models.url}/v1`,
  });
  await untilFirst(site, PARAPHRASE).toBe('Animals');
  const { askBooks } = await site.query(
    `mutation { askBooks(question: "${PARAPHRASE}") { answer sources { number content { title } } } }`,
  );
  expect(askBooks.answer).toMatch(/^\[1\] Animals: Dogs/);
  expect(askBooks.sources[0]).toEqual({ number: 1, content: { title: 'Animals' } });

  const replies = await Promise.all(
    [{}, ADMIN].map((who) => ask(site, 'What is the combination of the office safe?', who)),
  );
  expect(JSON.stringify([replies, models.requests])).not.toContain('7391');
});
