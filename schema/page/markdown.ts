import { fromParse5 } from 'hast-util-from-parse5';
import { defaultHandlers, type Options, toMdast } from 'hast-util-to-mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { toMarkdown as write } from 'mdast-util-to-markdown';
import { parseFragment } from 'parse5';

const handlers: Options['handlers'] = {
  // An anchor, or a link that has lost its hidden target.
  a: (state, node) => (node.properties.href ? defaultHandlers.a(state, node) : state.all(node)),
  // Markdown has no underlining, and emphasis in its place would say something else.
  u: (state, node) => state.all(node),
  form: () => undefined,
  iframe(_, { properties: { src, title } }) {
    const children = [{ type: 'text' as const, value: String(title || src) }];
    return src ? { type: 'link', url: String(src), children } : undefined;
  },
};

const gfm = gfmToMarkdown({ tablePipeAlign: false });

/** GitHub's dialect. It never holds HTML: a `<` in the text is escaped. */
export function toMarkdown(html: string): string {
  if (html === '') return '';
  const tree = toMdast(fromParse5(parseFragment(html)), { handlers });
  return write(tree, { extensions: [gfm], bullet: '-', rule: '-' }).trimEnd();
}
