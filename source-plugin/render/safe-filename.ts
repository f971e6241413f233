/** A static host would run these, on the server or as a page of the site. */
const ACTIVE_EXTENSION = /\.(\w?html?|xht|xml|xslt?|svgz?|[cm]?js|php\w?|phar|cgi|[aj]spx?)$/i;

/** One path segment that needs no escaping in a URL. An image must keep `.svg` to be shown. */
export function safeFilename(filename: string, isImage: boolean): string {
  const plain = filename
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .replace(/[^\w.-]+/g, '-')
    .slice(-100)
    // Apache obeys every extension in a name, not only the last.
    .replace(/\.(?=.*\.)/g, '-');
  const name = (/^\w/.test(plain) ? plain : `file${plain}`).replace(/\.$/, '');
  const isInert = !ACTIVE_EXTENSION.test(name) || (isImage && /\.svg$/i.test(name));
  return isInert ? name : `${name.replace('.', '-')}.bin`;
}
