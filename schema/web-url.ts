/** What to write in place of an address that is no http(s) URL. It never repeats a password. */
export function webUrlHint(given: unknown): string {
  const address = String(given).trim().replace(/^\/\//, '');
  const [, host] = /^([\w.-]+|\[[\da-f:]+\])(:\d+)?(\/[^\s@?#]*)?$/i.exec(address) ?? [];
  if (typeof given !== 'string' || !host || /^https?$/i.test(host))
    return 'expected a URL that starts with https:// or http://';
  const scheme = /^(localhost|[\d.]+|\[.*)$/.test(host) ? 'http' : 'https';
  return `the URL has no scheme. Write ${scheme}://${address}`;
}
