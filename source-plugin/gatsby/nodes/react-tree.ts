import { parseDocument } from 'htmlparser2';
import sanitizeHtml from 'sanitize-html';
import type { UnknownObject } from '../../../schema/json.ts';
import { FRAME_ATTRIBUTES } from '../../../schema/page/sanitizer/frames.ts';
import { POLICY } from '../../../schema/page/sanitizer/policy.ts';
import { inlineSize } from '../../render/pictures.ts';
import { lacksSource, mediaTags } from '../../render/sanitize.ts';
import type { Resolve } from './rich-text.ts';

type DomNode = ReturnType<typeof parseDocument>['children'][number];
type Element = { type: string; props: UnknownObject };

/** Wider than for `html`: sites that render this tree count on their embeds and inline styles. */
const ALLOWED: sanitizeHtml.IOptions = {
  ...POLICY,
  allowedAttributes: {
    ...POLICY.allowedAttributes,
    '*': [...POLICY.allowedAttributes['*'], 'width', 'height', 'data-*'],
    iframe: ['src', 'allow', 'allowfullscreen', 'frameborder', ...Object.keys(FRAME_ATTRIBUTES)],
    // The site's own `Img` makes its sources.
    img: POLICY.allowedAttributes.img.filter((name) => !/^(srcset|sizes)$/.test(name)),
  },
  parseStyleAttributes: true,
  exclusiveFilter: lacksSource,
};

const CAMEL_CASED = [
  ...['colSpan', 'rowSpan', 'cellPadding', 'cellSpacing', 'dateTime', 'srcLang', 'hrefLang'],
  ...['frameBorder', 'allowFullScreen', 'referrerPolicy', 'autoPlay', 'playsInline', 'useMap'],
];
const PROP_NAMES = new Map([
  ['class', 'className'],
  ...CAMEL_CASED.map((name) => [name.toLowerCase(), name] as const),
]);
const FLAGS = /^(controls|autoplay|loop|muted|playsinline|default|allowfullscreen|open|reversed)$/;
/** React refuses text in these, even white space. */
const TEXTLESS = /^(table|thead|tbody|tfoot|tr|colgroup)$/;

/**
 * The HTML as JSON for react-serialize's `deserialize`. A link to an item is a `Link` with `to`,
 * and an image from the site is an `Img` whose `src` is its item's `_path`.
 */
export function reactTree(html: string, resolve: Resolve): string {
  function convert(node: DomNode): (Element | string)[] {
    if (node.type === 'text') return [node.data];
    if (!('attribs' in node)) return [];
    const element = localElement(node.name, node.attribs, resolve);
    if (!element) return [];
    const children = node.children
      .flatMap(convert)
      .filter((child) => typeof child !== 'string' || !TEXTLESS.test(node.name));
    return [children.length > 0 ? { ...element, props: { ...element.props, children } } : element];
  }
  const safe = sanitizeHtml(html, { ...ALLOWED, transformTags: mediaTags(resolve) });
  return JSON.stringify(parseDocument(safe).children.flatMap(convert));
}

function localElement(type: string, attributes: Record<string, string>, resolve: Resolve) {
  const props = Object.fromEntries(Object.entries(attributes).map(toProp));
  const url = type === 'img' ? attributes.src : attributes.href;
  const target = !url || url.startsWith('#') ? 'external' : resolve(url);
  if (target === 'external') return { type, props };

  const { href: _, ...others } = props;
  if (type !== 'img') {
    if (target === 'missing') return { type, props: others };
    if (type === 'area') return { type, props: { ...props, href: target.href } };
    return { type: 'Link', props: { ...others, to: target.node._path + target.hash } };
  }
  if (target === 'missing' || !target.asset) return null;
  const size = inlineSize(attributes, target.asset);
  return {
    type: 'Img',
    props: { ...props, ...size, src: target.node._path, 'data-download': url },
  };
}

function toProp([name, value]: [string, string]): [string, unknown] {
  if (name === 'style') return [name, styleObject(value)];
  return [PROP_NAMES.get(name) ?? name, FLAGS.test(name) || value];
}

function styleObject(css: string): UnknownObject {
  const camelCase = (name: string) => name.replace(/-\w/g, (pair) => pair.charAt(1).toUpperCase());
  return Object.fromEntries(
    css.split(';').flatMap((rule) => {
      const [, name, value] = /^\s*([\w-]+)\s*:(.+)$/s.exec(rule) ?? [];
      if (!name || !value) return [];
      return [[name.startsWith('--') ? name : camelCase(name.toLowerCase()), value.trim()]];
    }),
  );
}
