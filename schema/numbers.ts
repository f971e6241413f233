const digitsOf = (numeral: string): string =>
  numeral.replace(/e.*|\D/gi, '').replace(/^0+|(?<!0)0+$/g, '');

/** Whether a JavaScript number holds all the digits of a numeral. */
export function isExact(numeral: string): boolean {
  const value = Number(numeral);
  if (/^[+-]?\d+$/.test(numeral)) return Number.isSafeInteger(value);
  const digits = digitsOf(numeral);
  if (digits === '') return true;
  if (!Number.isFinite(value) || digits.length > 100) return false;
  // Old Pythons write a float with 17 digits, where fewer would do.
  return [String(value), value.toExponential(digits.length - 1)].map(digitsOf).includes(digits);
}
