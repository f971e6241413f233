import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatMoment, parseMoment } from '../../schema/dates.ts';
import { DexgateError } from '../../schema/errors.ts';
import { scaledSize } from '../../schema/fields/image.ts';
import { values } from '../../schema/fields/index.ts';
import { KIND_NAMES } from '../../schema/fields/names.ts';
import { mapHtmlUrls } from '../../schema/links/html.ts';
import { emptyShape, fieldOf, observe } from '../../schema/readers/shape.ts';

const SEEDED = { seed: 7, numRuns: 1000 };
const plausible = fc.constantFrom(
  '2024-05-01',
  '2024-05-01T10:00:00+02:00',
  '9:30',
  '12',
  '1.50',
  'true',
  '',
  2 ** 40,
  { token: 'a', title: 'A' },
  { data: '<p>', 'content-type': 'text/html' },
);
const scalar = fc
  .oneof(plausible, fc.jsonValue({ maxDepth: 2 }))
  .map((value) => JSON.parse(JSON.stringify(value)));
const json = fc.oneof(
  scalar,
  fc.array(scalar, { maxLength: 3 }),
  fc.array(fc.record({ a: scalar, b: scalar }), { maxLength: 2 }),
);

test('a kind refuses a value with a reason, or gives a stored form that it reads back unchanged', () => {
  const property = fc.property(fc.constantFrom(...KIND_NAMES), json, (kind, input) => {
    const field = { name: 'f', kind };
    let stored = null;
    try {
      stored = values.parse(input, field);
    } catch (error) {
      return void expect(error).toBeInstanceOf(DexgateError);
    }
    expect(values.parse(stored, field)).toEqual(stored);
  });
  fc.assert(property, SEEDED);
});

test('an inferred field holds every value that it was inferred from', () => {
  const property = fc.property(fc.array(json, { maxLength: 3 }), (seen) => {
    const shape = emptyShape();
    for (const value of seen) observe(shape, value);
    for (const value of seen) expect(() => values.parse(value, fieldOf(shape, 'f'))).not.toThrow();
  });
  fc.assert(property, SEEDED);
});

test('a scale fits its box, touches it unless the picture is smaller, and is never empty', () => {
  const side = fc.integer({ min: 1, max: 5000 });
  const property = fc.property(side, side, side, side, (width, height, boxWidth, boxHeight) => {
    const size = scaledSize({ width, height }, { name: 's', width: boxWidth, height: boxHeight });
    expect(Math.min(size.width, size.height)).toBeGreaterThan(0);
    expect(
      size.width <= Math.min(width, boxWidth) && size.height <= Math.min(height, boxHeight),
    ).toBe(true);
    expect(size.width === Math.min(width, boxWidth) || size.height === boxHeight).toBe(true);
  });
  fc.assert(property, SEEDED);
});

test('a moment survives being written and read', () => {
  const moment = fc.date({
    min: new Date('0001-01-01'),
    max: new Date('9999-12-30'),
    noInvalidDate: true,
  });
  fc.assert(
    fc.property(moment, (date) => parseMoment(formatMoment(+date)) === +date),
    SEEDED,
  );
});

test.each([
  '2024-05-01T08:00:00',
  '2024-05-01 08:00',
  '2024-05-01T10:00:00+0200',
  '2024/05/01 10:00:00 GMT+2',
  '2024-05-01T08:00:00.000000Z',
])('%s is 08:00 UTC', (text) => {
  expect(parseMoment(text)).toBe(Date.UTC(2024, 4, 1, 8));
});

test.each(['2024-02-30', '01/02/2024', '2024-05-01T25:00', 'May 1'])('%s is no date', (text) => {
  expect(parseMoment(text)).toBeUndefined();
});

test('changing addresses in HTML touches nothing else', () => {
  const source = `<A HREF=a class=x>href="a"</A><img src = 'a' srcset="a 1x, b 2x"><!-- <a href="a"> -->`;
  expect(mapHtmlUrls(source, (url) => (url === 'a' ? '"&' : url))).toBe(
    '<A href="&quot;&amp;" class=x>href="a"</A><img src="&quot;&amp;" srcset="&quot;&amp; 1x, b 2x"><!-- <a href="a"> -->',
  );
});
