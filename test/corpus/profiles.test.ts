import { join } from 'node:path';
import { buildSchema, validateSchema } from 'graphql';
import { expect, test } from 'vitest';
import { planSchema } from '../../schema/graphql/plan.ts';
import { Model } from '../../schema/model.ts';
import { applyProfile } from '../../schema/readers/profile.ts';
import { stockModel } from '../../schema/types/stock.ts';
import { schemaSdl } from '../../server/index.ts';
import { tempFolder } from '../support/files.ts';
import { CORPUS, expected } from './corpus.ts';

const profiles = Object.entries(expected.profiles).flatMap(([repository, found]) =>
  Object.entries(found).map(([path, types]) => [join(repository, path), types]),
);

test.each(profiles)('%s gives a valid schema with every field', async (path, types) => {
  const folder = join(CORPUS, 'profiles', path);
  const schema = buildSchema(
    await schemaSdl({ data: tempFolder(), profiles: [folder], onWarning() {} }),
  );
  expect(validateSchema(schema)).toEqual([]);

  const plan = planSchema(new Model(applyProfile(stockModel(), folder, () => {})));
  for (const [portalType, names] of Object.entries(types)) {
    const type = plan.types.find(({ contentType }) => contentType.portalType === portalType);
    expect(type, portalType).toBeDefined();
    const offered = Object.keys(schema.getType(type.name).getFields());
    for (const name of names) {
      const field = type.contentType.fields.get(name);
      expect(field, `${portalType}.${name}`).toBeDefined();
      const graphqlName = field.core
        ? name
        : type.fields.find((entry) => entry.field === field)?.name;
      expect(offered.includes(graphqlName), `${portalType}.${name}`).toBe(
        field.kind !== 'password',
      );
    }
  }
});
