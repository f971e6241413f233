import { type BlockType, type BlockTypeField, inLists } from './block-types.ts';
import { coreFields } from './core.ts';
import { block, described } from './sdl.ts';

const TYPES = {
  text: 'String',
  markup: 'String',
  pictureUrl: 'String',
  int: 'Int',
  float: 'Float',
  flag: 'Boolean!',
  moment: 'DateTime',
  json: 'JSON',
  item: 'Content',
  picture: 'ImageValue',
  results: 'ContentConnection!',
  heading: '_Heading',
  block: '_BodyBlock',
};

const RESULTS_ABOUT =
  'What it finds. Without `first`, as many as its editor wants shown at a time.';
const RESULTS_ARGUMENTS =
  '(text: String, where: ContentFilter, orderBy: [ContentOrder!], first: Int, after: String, offset: Int)';

function fieldSdl({ name, about, of, lists }: BlockTypeField): string {
  const type = inLists(typeof of === 'string' ? TYPES[of] : `_${of.row}`, lists);
  return of === 'results'
    ? `${described(RESULTS_ABOUT)}${name}${RESULTS_ARGUMENTS}: ${type}`
    : `${described(about)}${name}: ${type}`;
}

/** The names start with `_`, as those of all later types do: see `withPlainNames`. */
export const blockSdl = (types: BlockType[]): string =>
  types
    .map(({ name, about, kind, fields }) => {
      const head = `type _${name}${kind ? ' implements _BodyBlock' : ''}`;
      const shared = kind ? coreFields('_BodyBlock').values() : [];
      return described(about) + block(head, [...shared, ...fields.map(fieldSdl)]);
    })
    .join('\n\n');
