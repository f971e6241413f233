import { expect, test } from 'vitest';
import { LATER_MUTATIONS } from '../../../schema/graphql/later-names.ts';
import { defineAddon } from '../../../server/index.ts';
import { startSite } from '../../support/site.ts';

test("an add-on's mutation keeps a name that a later release brings", async () => {
  const each = (value) => Object.fromEntries(LATER_MUTATIONS.map((name) => [name, value]));
  const typeDefs = `extend type Mutation { ${LATER_MUTATIONS.map((name) => `${name}: Int`)} }`;
  const graphql = [{ typeDefs, resolvers: { Mutation: each(() => 7) } }];
  const site = await startSite(undefined, { addons: [defineAddon({ name: 'early', graphql })] });
  expect(await site.query(`mutation { ${LATER_MUTATIONS} }`)).toEqual(each(7));
});
