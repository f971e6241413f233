import { expect, test } from 'vitest';
import { checkConfig } from '../../../server/app/config.ts';
import { optionsSchema, parseOptions } from '../../../source-plugin/options.ts';

const USES = [
  (url) => checkConfig({ mirror: { url } }),
  (url) => checkConfig({ oldUrl: url }),
  (url) => checkConfig({ publicUrl: url }),
  (url) => checkConfig({ replication: { servers: ['nats'], writerUrl: url } }),
  (url) => parseOptions(optionsSchema, { baseUrl: url }),
];

test.each([
  ['www.example.org', 'Write https://www.example.org'],
  ['//example.org/Plone', 'Write https://example.org/Plone'],
  ['localhost:8080/Plone', 'Write http://localhost:8080/Plone'],
  ['127.0.0.1:8080', 'Write http://127.0.0.1:8080'],
  ['ftp://example.org', 'starts with https:// or http://'],
  ['ann:secret@example.org', /^(?!.*secret).*starts with https/],
])('the URL %s gets an error that says what to write', (url, hint) => {
  for (const use of USES) expect(() => use(url)).toThrow(hint);
});
