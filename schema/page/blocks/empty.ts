import { blockKind } from '../block.ts';

export const empty = blockKind({
  name: 'EmptyBlock',
  about: "A grid's cell that has not been filled.",
  types: ['empty'],
  keys: [],
  fields: {},
  read: () => ({}),
  render: () => null,
});
