// The parts of a page that are made only when a query asks for them. Gatsby adds these once for
// each source, one around the other, so each must take its own result as it takes a stored value.
import type { BlockType, BlockTypeField } from '../../../schema/graphql/block-types.ts';
import { asList, asString, dig, isObject, type UnknownObject } from '../../../schema/json.ts';
import { htmlToText } from '../../../schema/links/html.ts';
import { markdownOf } from '../../../schema/page/markdown.ts';
import { type Seo, seoHtml } from '../../../schema/page/seo/seo.ts';
import { type Publisher, publishing, storedValue } from '../files/public-files.ts';
import type { Resolver, Resolvers } from '../gatsby-api.ts';
import type { NodeResults } from './page-fields.ts';

const FORMS = {
  html: { of: (html: string) => html, separator: '\n' },
  markdown: { of: markdownOf, separator: '\n\n' },
  text: { of: htmlToText, separator: '\n\n' },
};

/** For each value, however many lists lie around it. */
function forEach(change: (value: unknown, context: Parameters<Resolver>[2]) => unknown): Resolver {
  return async (source, args, context, info) => {
    const within = (value: unknown): unknown =>
      Array.isArray(value)
        ? value.map(within).filter((entry) => entry !== null)
        : change(value, context);
    return within(await storedValue(source, args, context, info));
  };
}

const results: Resolver = (source, args, _context, { fieldName }) => {
  const { pageSize, totalCount, nodes } = source[fieldName] as NodeResults;
  const first = Number(args.first ?? pageSize);
  const offset = Number(args.offset ?? 0);
  if (first < 0 || offset < 0) throw new Error('`first` and `offset` must not be negative.');
  return { totalCount, nodes: nodes.slice(offset, offset + first) };
};

const items = forEach((id, { nodeModel }) =>
  typeof id === 'string' ? nodeModel.getNodeById({ id }) : id,
);

const sizes: Resolver = ({ width }) =>
  width ? `(max-width: ${width}px) 100vw, ${width}px` : '100vw';

/** `nameOf` gives the name that one of the plugin's types has in this schema. */
export function pageResolvers(
  types: BlockType[],
  nameOf: (name: string) => string,
  publish: Publisher,
): Resolvers {
  const published = { resolve: publishing(publish) };
  const blocks = {
    resolve: forEach((block) =>
      isObject(block) ? { ...block, internal: { type: nameOf(asString(block._kind)) } } : null,
    ),
  };

  function forms(blocksIn: (source: UnknownObject) => unknown[]): Resolvers[string] {
    const entries = Object.entries(FORMS).map(([name, { of, separator }]) => {
      const make: Resolver = (source) =>
        blocksIn(source)
          .flatMap((block) => of(asString(dig(block, 'html'))) || [])
          .join(separator);
      return [name, { resolve: publishing(publish, make) }];
    });
    return Object.fromEntries(entries);
  }

  const byValue: Partial<Record<string, { resolve: Resolver }>> = {
    ...{ text: published, markup: published, pictureUrl: published },
    ...{ block: blocks, item: { resolve: items }, results: { resolve: results } },
  };
  const resolverOf = ({ name, of }: BlockTypeField) =>
    typeof of === 'string' && byValue[of] ? [[name, byValue[of]]] : [];
  const blockForms = forms((block) => [block]);
  const ofBlocks = types.map(({ name, kind, fields }) => [
    nameOf(name),
    { ...(kind && blockForms), ...Object.fromEntries(fields.flatMap(resolverOf)) },
  ]);

  return {
    ...Object.fromEntries(ofBlocks),
    [nameOf('Body')]: { ...forms((body) => asList(body.blocks)), blocks },
    [nameOf('Picture')]: {
      src: published,
      srcset: published,
      sources: { resolve: ({ sources }) => sources ?? [] },
      sizes: { resolve: sizes },
    },
    [nameOf('PictureSource')]: { srcset: published },
    [nameOf('Seo')]: {
      jsonLd: published,
      html: { resolve: publishing(publish, (seo) => seoHtml(seo as UnknownObject & Seo)) },
    },
    [nameOf('SeoMeta')]: { content: published },
  };
}
