// Runs a valid query in one synchronous pass that writes JSON. It gives up at anything unusual,
// errors included: a query changes nothing, so Yoga can then run it again. If the pass takes too
// long, it leaves gaps in the text, which are filled in later steps.
//
// graphql-jit generates code for every type that an interface field may have, at every level, and
// `Content` has one for each portal type. This makes a closure when a type is first met.
import {
  type FieldNode,
  type FragmentDefinitionNode,
  GraphQLID,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  GraphQLString,
  getNamedType,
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
import { BETWEEN_LOOKS } from '../../site/budget/budget.ts';
import { plainResolver } from '../budget/paced-schema.ts';
import { isLater } from '../later.ts';
import { argumentsReader, type Variables } from './arguments.ts';
import type { Run } from './run.ts';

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
): (run: Run) => string {
  const selections = new Map<string, Write>();

  function fieldWriter(parentType: GraphQLObjectType, fieldNodes: readonly FieldNode[]): Write {
    const node = fieldNodes[0] ?? giveUp();
    const field = getFieldDef(schema, parentType, node) ?? giveUp();
    const resolve = plainResolver(field);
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
    const labelLength = (node.alias ?? node.name).value.length + 4;
    const isLeaf = isLeafType(getNamedType(field.type));
    return (source, run) => {
      const json = write(resolve(source, argumentsOf(run.variables), run.context, info), run);
      // An object's own fields have counted theirs, but its resolver may have been slow.
      run.budget.write(isLeaf ? labelLength + json.length : labelLength);
      if (!isLeaf) run.budget.work(BETWEEN_LOOKS / 2);
      return json;
    };
  }

  function objectWriter(type: GraphQLObjectType, fields: Map<string, readonly FieldNode[]>): Write {
    const parts = [...fields].map(([name, nodes], at) => ({
      label: `${at > 0 ? ',' : ''}"${name}":`,
      write: fieldWriter(type, nodes),
    }));
    function writeFrom(source: unknown, run: Run, first: number): string {
      let json = '';
      for (let at = first, part = parts[at]; part; part = parts[++at]) {
        if (run.budget.isDue) return json + run.gap(writeFrom, source, run, at);
        json += part.label + part.write(source, run);
      }
      return json;
    }
    return (source, run) => `{${writeFrom(source, run, 0)}}`;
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
      const canPause = !isLeafType(getNamedType(type));
      const writeFrom = (list: unknown[], run: Run, first: number, isEmpty: boolean): string => {
        let json = '';
        let comma = isEmpty ? '' : ',';
        for (let at = first; at < list.length; at++) {
          if (canPause && run.budget.isDue) return json + run.gap(writeFrom, list, run, at, !comma);
          const given = list[at];
          const entry = isLater(given) ? given() : given;
          if (entry === undefined && given !== entry) continue;
          json += comma + write(entry, run);
          comma = ',';
        }
        return json;
      };
      return (list, run) =>
        Array.isArray(list) ? `[${writeFrom(list, run, 0, true)}]` : giveUp(list);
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
    const writeValue: Write = (value, run) => {
      if (value === null || value === undefined) return isRequired ? giveUp() : 'null';
      if (!isLater(value)) return write(value, run);
      return run.budget.isDue ? run.gap(writeValue, value, run) : writeValue(value(), run);
    };
    return writeValue;
  }

  const root = schema.getQueryType() ?? giveUp();
  const write = objectWriter(
    root,
    collectFields(schema, fragments, conditions, root, operation.selectionSet),
  );
  return (run) => `{"data":${write(undefined, run)}}`;
}
