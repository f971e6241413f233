import { quoted } from '../text.ts';

/** Editors choose the names, so there is no end to them. */
const MOST_NOTICES = 200;

/** Gives the function that warns of each unknown block and each unlisted frame host, once. */
export function noticer(warn: (message: string) => void) {
  const named = new Set<string>();
  return (kind: 'block' | 'frame', name: string, path: string): void => {
    const key = `${kind} ${name}`;
    if (named.has(key) || named.size >= MOST_NOTICES) return;
    named.add(key);
    warn(
      kind === 'block'
        ? `The block type ${quoted(name)}, as on ${path}, has no renderer, so only its words, pictures and links are shown. \`dexgate schema --blocks\` prints a starter for one.`
        : `A frame from ${quoted(name)}, as on ${path}, is shown as a link. To embed it, add its host to frameHosts.`,
    );
  };
}
