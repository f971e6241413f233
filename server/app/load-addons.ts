import { badInput } from '../../schema/errors.ts';
import { type BlockDefinition, blockKinds } from '../../schema/page/custom/define-block.ts';
import type { BlockKinds } from '../../schema/page/kinds.ts';
import { books } from '../addons/books/index.ts';
import { jsonapi } from '../addons/jsonapi/index.ts';
import { type Addon, defineAddon } from '../site/addons/definition.ts';

const BUILT_IN = new Map<string, () => Addon>([
  ['books', books],
  ['jsonapi', jsonapi],
]);

function addonFor(entry: Addon | string): Addon {
  if (typeof entry !== 'string') return defineAddon(entry);
  const make = BUILT_IN.get(entry);
  if (make) return make();
  throw badInput(
    `There is no add-on "${entry}". Built in are ${[...BUILT_IN.keys()].join(' and ')}; import others in the configuration file.`,
  );
}

/** Of two with one name, the first counts. */
export const addonsOf = ({ addons = [] }: { addons?: (Addon | string)[] }): Addon[] =>
  addons
    .map(addonFor)
    .filter((addon, at, all) => all.findIndex(({ name }) => name === addon.name) === at);

/** The configuration's own blocks win over those of add-ons. */
export const blockKindsOf = (config: {
  addons?: (Addon | string)[];
  blocks?: BlockDefinition[];
}): BlockKinds => blockKinds([...addonsOf(config), config].flatMap(({ blocks = [] }) => blocks));
