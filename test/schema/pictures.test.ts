import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitOf, isEncodable, variantSize } from '../../schema/pictures/sizes.ts';
import { fallbackOf, ladderOf } from '../../schema/pictures/widths.ts';

fc.configureGlobal({ seed: Number(process.env.DEXGATE_TEST_SEED ?? 1) });

const side = fc.oneof(fc.integer({ min: 1, max: 3000 }), fc.integer({ min: 1, max: 70_000 }));
const size = fc.record({ width: side, height: side });
const photo = { width: 3000, height: 2000 };

test.each([
  [{ width: 300, height: 300 }, 'cover', [300, 300]],
  [{ width: 300, height: 300 }, 'contain', [300, 200]],
  [{ width: 300 }, 'cover', [300, 200]],
  [{ height: 300 }, 'cover', [450, 300]],
  [{ width: 4000, height: 4000 }, 'cover', [2000, 2000]],
  [{}, 'cover', [3000, 2000]],
] as const)('a 3000 by 2000 picture in %j with %s', (box, fit, [width, height]) => {
  expect(variantSize(photo, box, fit)).toEqual({ width, height });
});

test('a variant fits its picture, its box and every encoder, and `contain` crops nothing', () => {
  fc.assert(
    fc.property(size, size, fc.constantFrom('cover', 'contain'), (picture, box, fit) => {
      const made = variantSize(picture, box, fit);
      expect(made.width).toBeLessThanOrEqual(Math.min(picture.width, box.width));
      expect(made.height).toBeLessThanOrEqual(Math.min(picture.height, box.height));
      expect(isEncodable(made)).toBe(true);
      if (fit === 'contain' && isEncodable(picture)) expect(fitOf(picture, made)).toBe('contain');
    }),
  );
});

test('a ladder rises, stays within its picture, and has a step for `src`', () => {
  const ratio = fc.option(fc.double({ min: 0.01, max: 100, noNaN: true }), { nil: undefined });
  fc.assert(
    fc.property(size, ratio, (picture, aspectRatio) => {
      const ladder = ladderOf(picture, aspectRatio);
      const widths = ladder.map(({ width }) => width);
      expect(widths).toEqual([...new Set(widths)].sort((a, b) => a - b));
      for (const step of ladder) expect(variantSize(picture, step)).toEqual(step);
      expect(fallbackOf(ladder)).toBeDefined();
    }),
  );
});

test('a slot of 267 pixels finds a step of 320', () => {
  expect(ladderOf(photo).find(({ width }) => width >= 267)).toEqual({ width: 320, height: 213 });
});
