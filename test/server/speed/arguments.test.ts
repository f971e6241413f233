import fc from 'fast-check';
import { buildSchema, getArgumentValues, getVariableValues, parse, validate } from 'graphql';
import { expect, test } from 'vitest';
import { argumentsReader, variablesReader } from '../../../server/graphql/fast/arguments.ts';

const schema = buildSchema(`
  scalar JSON
  input Filter { text: String = "preset", ids: [ID!], and: [Filter], data: JSON, flag: Boolean }
  type Query { find(where: Filter, first: Int! = 25, after: String): Int }
`);

const document = parse(`query ($text: String, $id: ID!, $first: Int = 2, $flag: Boolean) {
  a: find(first: $first, after: $text)
  b: find(where: { text: $text, ids: [$id, 7], and: { flag: $flag } })
  c: find(where: { and: [null, { data: { deep: [$text] } }] }, after: null)
}`);

const outcome = (work) => {
  try {
    return JSON.stringify(work());
  } catch {
    return 'refused';
  }
};

test('variables and arguments are read as graphql-js reads them', () => {
  expect(validate(schema, document)).toEqual([]);
  const [{ variableDefinitions, selectionSet }] = document.definitions;
  const field = schema.getQueryType().getFields().find;
  const coerce = variablesReader(schema, variableDefinitions);
  const mostly = (usual) =>
    fc.oneof({ weight: 5, arbitrary: usual }, fc.constantFrom(undefined, null, 1.5, 2 ** 31, 'x'));
  const variables = fc.record({
    text: mostly(fc.string()),
    id: mostly(fc.string()),
    first: mostly(fc.integer()),
    flag: mostly(fc.boolean()),
  });
  const property = fc.property(variables, (chosen) => {
    const sent = JSON.parse(JSON.stringify(chosen));
    const [ours, { coerced }] = [
      coerce(sent),
      getVariableValues(schema, variableDefinitions, sent),
    ];
    expect(ours).toEqual(coerced);
    for (const node of coerced ? selectionSet.selections : [])
      expect(outcome(() => argumentsReader(field, node)(ours))).toBe(
        outcome(() => getArgumentValues(field, node, coerced)),
      );
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});
