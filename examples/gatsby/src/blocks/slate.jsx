import { each } from '../components/each';
import { SafeLink } from '../components/safe-link';
import { plain, usePage } from './page';

/** A node's type is the editor's input, so only these become elements. */
const TAGS = new Map([
  ...'p h2 h3 h4 h5 h6 ul ol li blockquote strong b em i u s del sub sup code pre'
    .split(' ')
    .map((tag) => [tag, tag]),
  ['h1', 'h2'],
  ['callout', 'aside'],
]);

export function textOf(nodes) {
  if (!Array.isArray(nodes)) return '';
  return nodes.map((node) => plain(node?.text) + textOf(node?.children)).join('');
}

export function anchorOf(heading) {
  return heading
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-');
}

export function Slate({ nodes }) {
  return each(nodes, (node) => node && <SlateNode node={node} />);
}

function SlateNode({ node }) {
  const { follow } = usePage();
  if (typeof node.text === 'string') return node.text;
  const children = <Slate nodes={node.children} />;
  if (node.type === 'link' || node.type === 'a') {
    return <SafeLink href={follow(node.data?.url ?? node.url).href}>{children}</SafeLink>;
  }
  const Tag = TAGS.get(node.type);
  if (!Tag) return children;
  return <Tag id={/^h\d/.test(Tag) ? anchorOf(textOf(node.children)) : undefined}>{children}</Tag>;
}
