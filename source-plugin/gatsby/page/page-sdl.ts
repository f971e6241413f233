// The types of `_body`, `_image`, `_seo` and `_site`. schema/own-names.ts explains their `_`.
import {
  type BlockType,
  type BlockTypeField,
  inLists,
} from '../../../schema/graphql/block-types.ts';
import { described } from '../../../schema/graphql/sdl.ts';
import { SourceError } from '../../source-error.ts';
import { PAGE_FIELDS } from '../schema/content-fields.ts';
import { fieldSdl } from '../schema/type-writer.ts';
import { storedKey } from './page-fields.ts';

const BLOCK_FIELDS = `
  key: String! type: String! html: String! markdown: String! text: String!
  style: _PloneBlockStyle! data: JSON!`;

const FIXED_SDL = `
  type _PloneBody @dontInfer {
    html: String! markdown: String! text: String!
    hasTitle: Boolean! headings: [_PloneHeading!]! blocks: [_PloneBodyBlock!]!
  }
  type _PloneHeading @dontInfer { level: Int! text: String! anchor: String! }
  interface _PloneBodyBlock { ${BLOCK_FIELDS} }
  type _PloneBlockStyle @dontInfer {
    align: String size: String width: String theme: String variation: String
  }
  type _PloneBlockResults @dontInfer { totalCount: Int! nodes: [PloneContent!]! @link }
  type _PlonePicture @dontInfer {
    src: String! srcset: String sources: [_PlonePictureSource!]! sizes: String!
    width: Int height: Int file: File @link(from: "fileId")
  }
  type _PlonePictureSource @dontInfer { type: String! srcset: String! }
  type _PloneSeo @dontInfer {
    title: String! description: String canonical: String! image: _PlonePicture noindex: Boolean!
    alternates: [_PloneSeoAlternate!]! meta: [_PloneSeoMeta!]! jsonLd: String! html: String!
  }
  type _PloneSeoAlternate @dontInfer { language: String! url: String! }
  type _PloneSeoMeta @dontInfer { name: String property: String content: String! }
  type _PloneSiteSettings @dontInfer { title: String! timeZone: String! language: String! }`;

const TYPES = {
  text: 'String',
  markup: 'String',
  pictureUrl: 'String',
  int: 'Int',
  float: 'Float',
  flag: 'Boolean!',
  moment: 'Date',
  json: 'JSON',
  item: 'PloneContent',
  picture: '_PlonePicture',
  results: '_PloneBlockResults!',
  heading: '_PloneHeading',
  block: '_PloneBodyBlock',
};

const typeOf = ({ of, lists }: BlockTypeField): string =>
  inLists(typeof of === 'string' ? TYPES[of] : `_Plone${of.row}`, lists);

const nullable = (type: string): string => type.replace(/!$/, '');

/** Sources share their types, and each may give one its own fields. */
function fieldsSdl(versions: BlockType[]): string[] {
  const all = versions.flatMap(({ fields }) => fields);
  return [...new Map(all.map((field) => [field.name, field])).values()].map((field) => {
    const { name, about, of } = field;
    const namesakes = all.filter((other) => other.name === name);
    if (namesakes.some((other) => typeOf(other) !== typeOf(field))) {
      const message = `Two sources give the field ${name} of ${versions[0]?.name} different kinds in their option blocks.`;
      throw new SourceError('INVALID_OPTIONS', message);
    }
    const isEverywhere = namesakes.length === versions.length;
    const type = isEverywhere ? typeOf(field) : nullable(typeOf(field));
    return of === 'results'
      ? `${name}(first: Int, offset: Int): ${type}`
      : described(about) + fieldSdl(name, type, storedKey(name));
  });
}

function typesSdl(types: BlockType[]): string {
  const blocks = [...new Map(types.map((type) => [type.name, type])).values()].map(
    ({ name, about, kind }) => {
      const fields = fieldsSdl(types.filter((other) => other.name === name)).join('\n');
      return kind
        ? `${described(about)}type _Plone${name} implements _PloneBodyBlock @dontInfer { ${BLOCK_FIELDS}\n${fields}\n}`
        : `type _Plone${name} @dontInfer {\n${fields}\n}`;
    },
  );
  return [FIXED_SDL, ...blocks].join('\n');
}

/** One source's types of block. Undefined if its pages are not rendered. */
export type SourceBlocks = BlockType[] | undefined;

/** The fields that every item gets, and their types. */
export function pageSdl(sources: SourceBlocks[]) {
  const rendered = sources.filter((types) => types !== undefined);
  if (rendered.length === 0) return { fields: '', types: '' };
  const fields = [...PAGE_FIELDS].map(([name, type]) =>
    fieldSdl(name, rendered.length < sources.length ? nullable(type) : type),
  );
  return { fields: fields.join('\n'), types: typesSdl(rendered.flat()) };
}
