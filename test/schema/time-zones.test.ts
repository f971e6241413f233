import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isTimeZone, withOffset } from '../../schema/time-zones.ts';

const ZONES = ['UTC', 'Europe/Berlin', 'Pacific/Auckland', 'America/St_Johns', 'Asia/Kathmandu'];

const wallClock = (time, timeZone) =>
  new Date(time).toLocaleString('sv', { timeZone }).replace(' ', 'T');

test("a date with its offset is the moment at which the zone's clocks showed it", () => {
  const time = fc
    .integer({ min: 946_684_800, max: 2_100_000_000 })
    .map((seconds) => seconds * 1000);
  const property = fc.property(time, fc.constantFrom(...ZONES), (moment, zone) => {
    const shown = wallClock(moment, zone);
    expect(wallClock(Date.parse(withOffset(shown, zone)), zone)).toBe(shown);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ['2030-03-31T02:30:00', 'Europe/Berlin', '2030-03-31T02:30:00+01:00'],
  ['2030-03-31T03:30:00', 'Europe/Berlin', '2030-03-31T03:30:00+02:00'],
  ['2030-10-27T02:30:00', 'Europe/Berlin', '2030-10-27T02:30:00+02:00'],
  ['2030-01-01T09:00', '-03:30', '2030-01-01T09:00-03:30'],
  ['2030-01-01T09:00:00Z', 'Europe/Berlin', '2030-01-01T09:00:00Z'],
  ['2030-01-01', 'Europe/Berlin', '2030-01-01'],
])('%s in %s', (text, zone, result) => {
  expect(withOffset(text, zone)).toBe(result);
});

test('only real zones and offsets pass', () => {
  expect(['Europe/Berlin', '+05:30', 'Berlin', '+25:00', ''].map(isTimeZone)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});
