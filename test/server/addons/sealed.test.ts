import { TokenType, tokenize } from '@csstools/css-tokenizer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sealCss } from '../../../server/addons/books/pdf/sealed.ts';

const PIECES = [
  ...[
    'url(',
    'URL( ',
    '\\75rl(',
    'src(',
    'image-set(',
    'attr(',
    '@import ',
    '@\\69mport',
    ' url',
    'u',
    'rl(',
  ],
  ...[
    'file:///x',
    '"http://h/"',
    "'",
    '"',
    ')',
    '(',
    '/*',
    '*/',
    '\\',
    '\n',
    ' ',
    ';',
    '{',
    '}',
    '</style>',
    '@',
  ],
];

test('no CSS names an address after it is sealed', () => {
  const css = fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((all) => all.join(''));
  const property = fc.property(css, (written) => {
    const sealed = sealCss(written, () => undefined);
    expect(sealed).not.toContain('<');
    const tokens = tokenize({ css: sealed });
    for (const [at, [type, , , , facts]] of tokens.entries()) {
      const name = String(facts?.value).toLowerCase();
      expect(type).not.toBe(TokenType.URL);
      if (type === TokenType.AtKeyword) expect(name).not.toBe('import');
      if (type !== TokenType.Function) continue;
      expect(name).not.toMatch(/^(src|image-set)$/);
      if (name === 'url') expect(tokens[at + 1][1]).toBe('"data:,"');
    }
  });
  fc.assert(property, { seed: 8, numRuns: 20_000 });
});

test('harmless CSS stays as it is', () => {
  const css =
    '@page :first { @top-left { content: target-counter(attr(href), page) "a" } } li:nth-child(2) { color: rgb(1 2 3) }';
  expect(sealCss(css, () => undefined)).toBe(css);
});
