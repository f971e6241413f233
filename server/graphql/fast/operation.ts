import {
  type DocumentNode,
  type GraphQLSchema,
  getOperationAST,
  Kind,
  type OperationDefinitionNode,
  visit,
} from 'graphql';
import { type Variables, variablesReader } from './arguments.ts';
import { compileQuery, type ParsedOperation } from './compile.ts';
import type { Run } from './run.ts';

/** Each combination of `@skip` and `@include` values is compiled apart. */
const MAX_VARIANTS = 16;

/** One operation of a valid document, ready to run again and again. */
export class Operation implements ParsedOperation {
  readonly schema: GraphQLSchema;
  readonly document: DocumentNode;
  readonly operation: OperationDefinitionNode;
  readonly fragments: ParsedOperation['fragments'] = Object.create(null);
  /** `undefined` if they are not valid. */
  readonly coerce: (variables: Variables) => Variables | undefined;
  readonly #conditions: string[] = [];
  readonly #variants = new Map<string, ReturnType<typeof compileQuery>>();

  static in(schema: GraphQLSchema, document: DocumentNode, name?: string): Operation | undefined {
    const operation = getOperationAST(document, name);
    return operation ? new Operation(schema, document, operation) : undefined;
  }

  private constructor(
    schema: GraphQLSchema,
    document: DocumentNode,
    operation: OperationDefinitionNode,
  ) {
    this.schema = schema;
    this.document = document;
    this.operation = operation;
    this.coerce = variablesReader(schema, operation.variableDefinitions ?? []);
    visit(document, {
      FragmentDefinition: (fragment) => {
        this.fragments[fragment.name.value] = fragment;
      },
      Directive: (directive) => {
        for (const { value } of directive.arguments ?? [])
          if (value.kind === Kind.VARIABLE) this.#conditions.push(value.name.value);
      },
    });
  }

  /** The answer as JSON, with the run's gaps in it. It throws if there is any error. */
  query(run: Run): string {
    const { variables } = run;
    const key = this.#conditions.map((name) => variables[name]).join();
    let write = this.#variants.get(key);
    if (!write) {
      if (this.#variants.size >= MAX_VARIANTS) this.#variants.clear();
      const conditions = Object.fromEntries(
        this.#conditions.map((name) => [name, variables[name]]),
      );
      write = compileQuery(this, conditions);
      this.#variants.set(key, write);
    }
    return write(run);
  }
}
