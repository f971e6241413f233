import fc from 'fast-check';
import { buildSchema, validateSchema } from 'graphql';
import { expect, test } from 'vitest';
import {
  applyDefinitions,
  defineBehavior,
  defineType,
  defineWorkflow,
} from '../../schema/define.ts';
import { KIND_NAMES } from '../../schema/fields/names.ts';
import { CORE_TYPE_NAMES } from '../../schema/graphql/core.ts';
import { camelCase, pascalCase } from '../../schema/graphql/naming.ts';
import { planSchema } from '../../schema/graphql/plan.ts';
import { Model } from '../../schema/model.ts';
import { stockModel } from '../../schema/types/stock.ts';
import { schemaOf } from '../../server/graphql/schema.ts';
import { schemaSdl } from '../../server/index.ts';
import { tempFolder } from '../support/files.ts';

test.each([
  ['News Item', 'NewsItem', 'newsItem'],
  ['example.conference.presenter', 'ExampleConferencePresenter', 'exampleConferencePresenter'],
  ['contact_email', 'ContactEmail', 'contactEmail'],
  ['FAQItem', 'FAQItem', 'faqItem'],
  ['LRF', 'LRF', 'lrf'],
  ['2-día', '_2Dia', '_2Dia'],
])('%s is named %s and %s', (name, pascal, camel) => {
  expect([pascalCase(name), camelCase(name)]).toEqual([pascal, camel]);
});

test('clashes get a suffix, behaviors become interfaces and titles descriptions', async () => {
  const rated = defineBehavior({
    name: 'my.rated',
    fields: { stars: { kind: 'int', title: 'Say """hi"""', description: 'Out of five.' } },
  });
  const types = [
    defineType({
      portalType: 'route',
      behaviors: ['my.rated'],
      fields: { url: { kind: 'uri' }, title: { kind: 'text' }, description: { kind: 'richText' } },
    }),
  ];
  const schema = buildSchema(await schemaSdl({ data: tempFolder(), behaviors: [rated], types }));
  const type = schema.getType('RouteType');
  expect(type.getInterfaces().map(String)).toEqual(['Content', 'MyRated']);
  expect(Object.keys(type.getFields()).filter((name) => name.endsWith('Field'))).toEqual([
    'urlField',
    'descriptionField',
  ]);
  expect(type.getFields().stars.description).toBe('Say """hi"""\n\nOut of five.');
});

test('any model gives a valid schema', () => {
  const awkward = [
    'id',
    'url',
    'url_field',
    'URL',
    'and',
    'results',
    'title',
    'text',
    'blocks',
    'a_b',
    'aB',
    '__typename',
    'constructor',
    '名前',
    '1',
    'Query',
    'String',
    'Content',
    'search',
    'all',
    'Document Filter',
    'RichText',
    'Subscription',
    'plone.richtext',
    'my.behavior',
  ];
  const name = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...awkward) },
    fc.string({ unit: 'binary', minLength: 1, maxLength: 5 }),
  );
  const simple = fc.record({
    kind: fc.constantFrom(...KIND_NAMES),
    title: fc.string({ unit: 'binary' }),
    readPermission: fc.constantFrom(undefined, 'cmf.ManagePortal'),
  });
  const grid = fc
    .dictionary(name, simple, { maxKeys: 3 })
    .map((columns) => ({ kind: 'list', item: { kind: 'row', columns } }));
  const fields = fc.dictionary(name, fc.oneof({ weight: 5, arbitrary: simple }, grid), {
    maxKeys: 6,
  });
  const type = fc.record({
    portalType: name,
    fields,
    behaviors: fc.subarray([
      'my.behavior',
      'plone.richtext',
      'plone.collection',
      'plone.dublincore',
      'volto.blocks',
    ]),
  });
  const property = fc.property(fc.array(type, { maxLength: 4 }), fields, (types, shared) => {
    const definitions = {
      types: types.map(defineType),
      behaviors: [defineBehavior({ name: 'my.behavior', fields: shared })],
    };
    expect(
      validateSchema(schemaOf(new Model(applyDefinitions(stockModel(), definitions, () => {})))),
    ).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
});

test('a faulty definition is refused with the reason', () => {
  expect(() => defineType({ portalType: 'a', fields: { b: { kind: 'string' } } })).toThrow(
    /Type a, field b: unknown kind "string"/,
  );
  expect(() =>
    defineType({ portalType: 'a', fields: { b: { kind: 'int', default: 'x' } } }),
  ).toThrow(/default of field b/);
  expect(() =>
    defineWorkflow({
      id: 'w',
      initialState: 'x',
      states: { y: { permissions: {}, transitions: ['z'] } },
    }),
  ).toThrow(/initial state "x".*transition "z"/);
});

test('no core name displaces a stock type', () => {
  for (const { contentType, name, one } of planSchema(new Model(stockModel())).types) {
    expect([name, one]).toEqual([
      pascalCase(contentType.portalType),
      camelCase(contentType.portalType),
    ]);
  }
});

test("a site's types and behaviors keep every name that a later release brings", () => {
  const later = CORE_TYPE_NAMES.filter((name) => name.startsWith('_')).map((name) => name.slice(1));
  // These would clash with the names of a site's own `Redirect`, as they always have.
  const names = [...new Set(later)].filter((name) => !/(Connection|Edge|Input)$/.test(name));
  const fields = { seo: { kind: 'int' }, _next: { kind: 'int' } };
  const property = fc.property(fc.subarray(names), fc.boolean(), (taken, asBehaviors) => {
    const definitions = asBehaviors
      ? {
          behaviors: taken.map((name) => defineBehavior({ name, fields })),
          types: taken.map((name) => defineType({ portalType: `My${name}`, behaviors: [name] })),
        }
      : { types: taken.map((portalType) => defineType({ portalType, fields })) };
    const schema = schemaOf(new Model(applyDefinitions(stockModel(), definitions, () => {})));
    expect(validateSchema(schema)).toEqual([]);
    for (const name of taken) {
      const { seo, next, _seo } = schema.getType(name).getFields();
      expect([seo.type, next.type, _seo.type].map(String)).toEqual([
        'Int',
        'Int',
        taken.includes('Seo') ? '_Seo!' : 'Seo!',
      ]);
      if (asBehaviors) continue;
      const { [camelCase(name)]: one, [`all${name}`]: all } = schema.getQueryType().getFields();
      expect([one.type, all.type].map(String)).toEqual([name, `${name}Connection!`]);
    }
  });
  const examples = [true, false].map((asBehaviors) => [names, asBehaviors]);
  fc.assert(property, { seed: 1, numRuns: 8, examples });
});
