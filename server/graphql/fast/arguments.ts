// graphql-js inspects every type again for each request's variables and arguments. These readers
// inspect them once, take the usual values directly, and leave all others to graphql-js.
import {
  type ASTNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLSchema,
  getArgumentValues,
  getNullableType,
  getVariableValues,
  isInputObjectType,
  isListType,
  Kind,
  type NameNode,
  type ValueNode,
  type VariableDefinitionNode,
  valueFromAST,
  visit,
} from 'graphql';

export type Variables = Record<string, unknown>;

type Reader<T = unknown> = (variables: Variables) => T;

function variablesIn(nodes: readonly ASTNode[] = []): string[] {
  const names: string[] = [];
  for (const node of nodes) visit(node, { Variable: ({ name }) => void names.push(name.value) });
  return names;
}

const AS_SENT = new Map<string, (value: unknown) => boolean>([
  ['String', (value) => typeof value === 'string'],
  ['ID', (value) => typeof value === 'string'],
  ['Boolean', (value) => typeof value === 'boolean'],
  ['Int', (value) => typeof value === 'number' && (value | 0) === value],
]);

/** The reader gives `undefined` for variables that are not valid. */
export function variablesReader(
  schema: GraphQLSchema,
  definitions: readonly VariableDefinitionNode[],
): Reader<Variables | undefined> {
  const checks = definitions.map(({ variable, type }) => {
    const nullable = type.kind === Kind.NON_NULL_TYPE ? type.type : type;
    const fits = nullable.kind === Kind.NAMED_TYPE ? AS_SENT.get(nullable.name.value) : undefined;
    return (given: Variables) => fits?.(given[variable.name.value]);
  });
  return (given) =>
    checks.every((check) => check(given))
      ? given
      : getVariableValues(schema, definitions, given, { maxErrors: 1 }).coerced;
}

function membersReader(
  declared: readonly { name: string; type: GraphQLInputType; defaultValue: unknown }[],
  written: readonly { name: NameNode; value: ValueNode }[],
): Reader<Variables> {
  const members = declared.flatMap(({ name, type, defaultValue }) => {
    const node = written.find((member) => member.name.value === name)?.value;
    if (!node && defaultValue === undefined) return [];
    return { name, read: node ? valueReader(node, type) : () => defaultValue };
  });
  return (variables) => {
    const values: Variables = Object.create(null);
    for (const { name, read } of members) values[name] = read(variables);
    return values;
  };
}

function valueReader(node: ValueNode, declared: GraphQLInputType): Reader {
  const type = getNullableType(declared);
  if (node.kind === Kind.VARIABLE) return (variables) => variables[node.name.value];
  if (variablesIn([node]).length === 0) {
    const value = valueFromAST(node, type);
    return () => value;
  }
  if (isListType(type)) {
    const nodes = node.kind === Kind.LIST ? node.values : [node];
    const readers = nodes.map((entry) => valueReader(entry, type.ofType));
    return (variables) => readers.map((read) => read(variables));
  }
  return isInputObjectType(type) && node.kind === Kind.OBJECT
    ? membersReader(Object.values(type.getFields()), node.fields)
    : (variables) => valueFromAST(node, type, variables);
}

/** Requests share what it gives, so resolvers must not change their arguments. */
export function argumentsReader(
  field: GraphQLField<unknown, unknown>,
  node: FieldNode,
): Reader<Variables> {
  const names = variablesIn(node.arguments);
  if (names.length === 0) {
    const fixed = getArgumentValues(field, node);
    return () => fixed;
  }
  const read = membersReader(field.args, node.arguments ?? []);
  return (variables) =>
    names.every((name) => Object.hasOwn(variables, name) && variables[name] !== null)
      ? read(variables)
      : getArgumentValues(field, node, variables);
}
