// Sends every field through the request's pacer, if it has one.
import {
  defaultFieldResolver,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isObjectType,
  TypeNameMetaFieldDef,
} from 'graphql';
import { dig } from '../../../schema/json.ts';
import { Pacer } from './pacer.ts';

type Field = GraphQLField<unknown, unknown>;
type Resolver = GraphQLFieldResolver<unknown, unknown>;

const plain = new WeakMap<Field, Resolver>();

export const plainResolver = (field: Field): Resolver =>
  plain.get(field) ?? field.resolve ?? defaultFieldResolver;

function pace(field: Field): void {
  if (plain.has(field)) return;
  const resolve = plainResolver(field);
  plain.set(field, resolve);
  field.resolve = (source, args, context, info) => {
    const pacer = dig(context, 'pacer');
    return pacer instanceof Pacer
      ? pacer.field(() => resolve(source, args, context, info), info)
      : resolve(source, args, context, info);
  };
}

/** Introspection's fields too, which all schemas share. For any other server they stay as they were. */
export function paced(schema: GraphQLSchema): GraphQLSchema {
  pace(TypeNameMetaFieldDef);
  for (const type of Object.values(schema.getTypeMap()))
    if (isObjectType(type)) Object.values(type.getFields()).forEach(pace);
  return schema;
}
