// What a node holds of its page. The forms that follow from these are made by page-resolvers.ts.
import type { BlockType, BlockTypeField } from '../../../schema/graphql/block-types.ts';
import { dig, type UnknownObject } from '../../../schema/json.ts';
import type { PageBlock, Results } from '../../../schema/page/block.ts';
import type { Markup } from '../../../schema/page/markup.ts';
import type { OpenPage } from '../../render/pages.ts';
import { type BuildPicture, plainPicture } from '../../render/pictures.ts';

export interface NodeBlock extends UnknownObject {
  /** The name of its kind. That of its type is known only once every site has been read. */
  _kind: string;
  html: string;
}

export interface NodeResults {
  pageSize: number;
  totalCount: number;
  /** Their ids. */
  nodes: string[];
}

/** Gatsby looks for an object's type in `internal`, so a field of that name is kept elsewhere. */
export const storedKey = (name: string): string => (name === 'internal' ? '_internal' : name);

/** Gives the function that turns a page into the fields of its node. */
export function pageFieldMaker(types: BlockType[]) {
  const fieldsByType = new Map(types.map(({ name, fields }) => [name, fields]));

  function fieldsOf(type: string, values: unknown): UnknownObject {
    const entries = (fieldsByType.get(type) ?? []).map(({ name, key, of }) => [
      storedKey(name),
      plain(dig(values, key), of),
    ]);
    return Object.fromEntries(entries);
  }

  function plain(value: unknown, of: BlockTypeField['of']): unknown {
    if (value === null || value === undefined) return null;
    if (of === 'json') return value;
    if (Array.isArray(value))
      return value.map((entry) => plain(entry, of)).filter((entry) => entry !== null);
    if (typeof of === 'object') return fieldsOf(of.row, value);
    // The plan says what each value is.
    if (of === 'block') return nodeBlock(value as PageBlock);
    if (of === 'markup') return (value as Markup).text;
    if (of === 'picture') return nodePicture(value as BuildPicture);
    if (of === 'results') return nodeResults(value as Results);
    if (of === 'pictureUrl') return dig(value, 'src');
    return of === 'item' ? dig(value, 'id') : value;
  }

  function nodeBlock({ kind, fields, key, type, html, style, data }: PageBlock): NodeBlock {
    return { ...fieldsOf(kind.name, fields), _kind: kind.name, key, type, html, style, data };
  }

  return ({ page, host, site, seo }: OpenPage): UnknownObject => {
    const { html: _, image, ...others } = seo();
    const { blocks, headings, hasTitle } = page;
    return {
      _body: { blocks: blocks.map(nodeBlock), headings, hasTitle },
      _image: nodePicture(host.item.picture()),
      _seo: { ...others, image },
      _site: site,
    };
  };
}

/** Null for a picture on another site, as in the server. */
const nodePicture = (picture: BuildPicture | undefined) =>
  picture?.fileId ? plainPicture(picture) : null;

const nodeResults = ({ pageSize, total, items }: Results): NodeResults => ({
  pageSize,
  totalCount: total,
  nodes: items.map(({ id }) => id),
});
