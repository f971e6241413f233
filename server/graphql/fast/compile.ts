// Runs a valid query in one synchronous pass that writes JSON. It gives up at anything unusual,
// errors included: a query changes nothing, so Yoga can then run it again.
//
// graphql-jit generates code for every type that an interface field may have, at every level, and
// `Content` has one for each portal type. This makes a closure when a type is first met.
import {
  defaultFieldResolver,
  type FieldNode,
  type FragmentDefinitionNode,
  GraphQLID,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  GraphQLString,
  isAbstractType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  type OperationDefinitionNode,
} from 'graphql';
// These are graphql's internals, so package.json pins its minor version.
import { collectFields, collectSubfields } from 'graphql/execution/collectFields.js';
import { getFieldDef } from 'graphql/execution/execute.js';
import type { Context } from '../context.ts';
import { argumentsReader, type Variables } from './arguments.ts';

interface Run {
  context: Context;
  variables: Variables;
}

type Write = (value: unknown, run: Run) => string;

export interface ParsedOperation {
  schema: GraphQLSchema;
  operation: OperationDefinitionNode;
  fragments: Record<string, FragmentDefinitionNode>;
}

const UNUSUAL = new Error('The compiled path cannot answer this.');

function giveUp(value?: unknown): never {
  // Nobody will await it.
  if (value instanceof Promise) value.catch(() => {});
  throw UNUSUAL;
}

const isUnusual = (value: unknown): boolean => value instanceof Promise || value instanceof Error;

// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON escapes these
const NEEDS_ESCAPES = /["\\\u0000-\u001f\ud800-\udfff]/;

const quote = (text: string): string =>
  NEEDS_ESCAPES.test(text) ? JSON.stringify(text) : `"${text}"`;

/** `conditions` decide `@skip` and `@include`, so the result holds only for those values. */
export function compileQuery(
  { schema, operation, fragments }: ParsedOperation,
  conditions: Variables,
): (context: Context, variables: Variables) => string {
  const selections = new Map<string, Write>();

  function fieldWriter(parentType: GraphQLObjectType, fieldNodes: readonly FieldNode[]): Write {
    const node = fieldNodes[0] ?? giveUp();
    const field = getFieldDef(schema, parentType, node) ?? giveUp();
    const resolve = field.resolve ?? defaultFieldResolver;
    const argumentsOf = argumentsReader(field, node);
    const info: GraphQLResolveInfo = {
      fieldName: field.name,
      returnType: field.type,
      ...{ fieldNodes, parentType, schema, fragments, operation, rootValue: undefined },
      get path() {
        return giveUp();
      },
      get variableValues() {
        return giveUp();
      },
    };
    const write = valueWriter(field.type, info);
    return (source, run) =>
      write(resolve(source, argumentsOf(run.variables), run.context, info), run);
  }

  function objectWriter(type: GraphQLObjectType, fields: Map<string, readonly FieldNode[]>): Write {
    const parts = [...fields].map(([name, nodes], at) => ({
      label: `${at > 0 ? ',' : ''}"${name}":`,
      write: fieldWriter(type, nodes),
    }));
    return (source, run) => {
      let json = '{';
      for (const { label, write } of parts) json += label + write(source, run);
      return `${json}}`;
    };
  }

  /** Shared by all the parent types that select the same nodes, or they would multiply. */
  function selectionWriter(type: unknown, nodes: readonly FieldNode[]): Write {
    if (!isObjectType(type) || type.isTypeOf) return giveUp();
    const key = `${type.name} ${nodes.map((node) => node.loc?.start)}`;
    const write =
      selections.get(key) ??
      objectWriter(type, collectSubfields(schema, fragments, conditions, type, nodes));
    selections.set(key, write);
    return write;
  }

  function presentWriter(type: GraphQLOutputType, info: GraphQLResolveInfo): Write {
    if (isListType(type)) {
      const write = valueWriter(type.ofType, info);
      return (list, run) => {
        if (!Array.isArray(list)) return giveUp(list);
        let json = '';
        for (const entry of list) json += (json === '' ? '' : ',') + write(entry, run);
        return `[${json}]`;
      };
    }
    if (isLeafType(type)) {
      const isText = type === GraphQLString || type === GraphQLID;
      return (value) =>
        isText && typeof value === 'string'
          ? quote(value)
          : JSON.stringify((isUnusual(value) ? giveUp(value) : type.serialize(value)) ?? giveUp());
    }
    const abstract = isAbstractType(type) ? type : undefined;
    const ownName = String(type);
    const writers = new Map<unknown, Write>();
    return (value, run) => {
      if (isUnusual(value)) giveUp(value);
      const name = abstract ? abstract.resolveType?.(value, run.context, info, abstract) : ownName;
      let write = writers.get(name);
      if (!write) {
        const actual = typeof name === 'string' ? schema.getType(name) : giveUp(name);
        if (abstract && !(isObjectType(actual) && schema.isSubType(abstract, actual))) giveUp();
        write = selectionWriter(actual, info.fieldNodes);
        writers.set(name, write);
      }
      return write(value, run);
    };
  }

  function valueWriter(type: GraphQLOutputType, info: GraphQLResolveInfo): Write {
    const isRequired = isNonNullType(type);
    const write = presentWriter(isRequired ? type.ofType : type, info);
    return (value, run) =>
      value !== null && value !== undefined ? write(value, run) : isRequired ? giveUp() : 'null';
  }

  const root = schema.getQueryType() ?? giveUp();
  const write = objectWriter(
    root,
    collectFields(schema, fragments, conditions, root, operation.selectionSet),
  );
  return (context, variables) => `{"data":${write(undefined, { context, variables })}}`;
}
