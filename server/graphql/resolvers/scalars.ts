import { GraphQLError, GraphQLScalarType, Kind, valueFromASTUntyped } from 'graphql';
import { messageOf } from '../../../schema/errors.ts';
import { values } from '../../../schema/fields/index.ts';
import type { KindName } from '../../../schema/fields/names.ts';
import type { Resolvers } from '../resolvers.generated.ts';

/** Input goes through the field kind's own parser; stored values are already in its form. */
function scalar(name: string, kind: KindName): GraphQLScalarType {
  const parseValue = (input: unknown): unknown => {
    try {
      const value = values.parse(typeof input === 'number' ? input : String(input), { name, kind });
      if (value === null) throw new Error('it is empty');
      return value;
    } catch (error) {
      throw new GraphQLError(`Not a ${name}: ${messageOf(error)}.`);
    }
  };
  return new GraphQLScalarType({
    name,
    parseValue,
    parseLiteral: (node) =>
      parseValue(
        node.kind === Kind.FLOAT || node.kind === Kind.INT ? node.value : valueFromASTUntyped(node),
      ),
  });
}

export const scalarResolvers: Resolvers = {
  DateTime: scalar('DateTime', 'datetime'),
  Date: scalar('Date', 'date'),
  Time: scalar('Time', 'time'),
  Decimal: scalar('Decimal', 'decimal'),
};
