import { expect, test } from 'vitest';
import { showJson } from '../../schema/links/json-links.ts';

const links = { siteUrl: 'http://site.example', frameHosts: [], byUid() {}, byPath() {} };

test.each(['form', 'schemaForm'])('a %s block does not show where its mail goes', (type) => {
  const block = { '@type': type, title: 'Write to us', default_to: 'ceo@site.example' };
  expect(showJson({ inner: block, other: { default_to: 1 } }, links)).toEqual({
    inner: { '@type': type, title: 'Write to us' },
    other: { default_to: 1 },
  });
});
