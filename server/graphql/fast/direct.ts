// Answers an ordinary query or mutation ahead of Yoga, with its resolvers, limits and masking.

import { execute, type GraphQLError, type GraphQLSchema } from 'graphql';
import { isObject, type JsonObject } from '../../../schema/json.ts';
import type { Addon } from '../../site/addons/definition.ts';
import type { Budget } from '../../site/budget/budget.ts';
import { joinPieces } from '../../site/budget/json-in-steps.ts';
import type { Limits } from '../../site/limits.ts';
import type { Session } from '../../site/session.ts';
import { Cache } from '../../store/cache.ts';
import { Reads } from '../../store/topics.ts';
import { validDocument } from '../budget/limits.ts';
import { refusedResult } from '../budget/refusal.ts';
import { createContext, createDirectContext } from '../context.ts';
import { MASKED, mask } from '../errors.ts';
import type { Params } from '../params.ts';
import { schemaOf } from '../schema.ts';
import { Operation } from './operation.ts';
import { Run } from './run.ts';

export interface Answer {
  status: number;
  json: string | Buffer;
  /** Of a query that succeeded. */
  reads?: Reads;
}

/** A parsed document takes about a hundred times the room of its text. */
const CACHED_DOCUMENT_TEXT = 400_000;

interface Prepared {
  schema: GraphQLSchema;
  operationName: string | undefined;
  operation: Operation | undefined;
  weight: number;
}

const PARAMS = ['query', 'variables', 'operationName', 'extensions'];

function isWellFormed(params: Params): boolean {
  const { operationName, variables, extensions } = params;
  return (
    typeof (operationName ?? '') === 'string' &&
    isObject(variables ?? {}) &&
    isObject(extensions ?? {}) &&
    Object.keys(params).every((name) => PARAMS.includes(name))
  );
}

/** Any other error is left to Yoga, which says where it lies. */
const refusalOf = ({ refusal }: Budget): Answer | undefined =>
  refusal && {
    status: refusal.code === 'UNAVAILABLE' ? 503 : 200,
    json: JSON.stringify(refusedResult(refusal)),
  };

async function fillGaps(run: Run, text: string, reads: Reads): Promise<Answer> {
  const { gate, session } = run.context;
  const { freshness } = session.services.site;
  const { clock } = freshness;
  const json = await joinPieces(run.pieces(text, reads), gate, true);
  // A write between two steps may have outdated the earlier one, so no cache may keep the answer.
  if (!freshness.areFresh(reads.topics, clock)) reads.expire(0);
  return { status: 200, json, reads };
}

function answerQuery(
  operation: Operation,
  run: Run,
): Answer | Promise<Answer | undefined> | undefined {
  const reads = new Reads();
  try {
    const json = run.context.gate.recording(reads, () => operation.query(run));
    if (!run.hasGaps) return { status: 200, json, reads };
    return fillGaps(run, json, reads).catch(() => refusalOf(run.budget));
  } catch {
    return refusalOf(run.budget);
  }
}

export class Direct {
  readonly #limits: Limits;
  readonly #addons: readonly Addon[];
  readonly #onError: (error: unknown) => void;
  readonly #prepared = new Cache<string, Prepared[]>(CACHED_DOCUMENT_TEXT, (all) =>
    all.reduce((sum, { weight }) => sum + weight, 0),
  );

  constructor(limits: Limits, addons: readonly Addon[], onError: (error: unknown) => void) {
    this.#addons = addons;
    this.#limits = limits;
    this.#onError = onError;
  }

  /** `undefined` leaves the request to Yoga, with nothing changed. */
  answer(
    session: Session,
    params: Params,
    mayWrite: boolean,
  ): Answer | Promise<Answer | undefined> | undefined {
    const { query, operationName, variables } = params;
    const { budget } = session;
    if (!budget || typeof query !== 'string' || !isWellFormed(params)) return undefined;
    const context = createDirectContext(session);
    const operation = this.#prepare(
      schemaOf(context.gate.model, this.#addons, session.services.blockKinds),
      query,
      typeof operationName === 'string' ? operationName : undefined,
    );
    const given = isObject(variables) ? variables : {};
    const coerced = operation?.coerce(given);
    if (!operation || !coerced) return undefined;
    const kind = operation.operation.operation;
    if (kind !== 'query')
      return kind === 'mutation' && mayWrite ? this.#mutate(session, operation, given) : undefined;
    return answerQuery(operation, new Run(context, coerced, budget));
  }

  #prepare(schema: GraphQLSchema, query: string, operationName?: string): Operation | undefined {
    const all = this.#prepared.get(query) ?? [];
    const known = all.find((one) => one.schema === schema && one.operationName === operationName);
    if (known) return known.operation;
    const current = all.filter((one) => one.schema === schema && one.operation);
    const document = current[0]?.operation?.document ?? validDocument(query, schema, this.#limits);
    const operation = document && Operation.in(schema, document, operationName);
    const weight = query.length + (operationName?.length ?? 0);
    if (weight <= 2 * this.#limits.document)
      this.#prepared.set(query, [...current, { schema, operationName, operation, weight }]);
    return operation;
  }

  async #mutate(session: Session, operation: Operation, variables: JsonObject): Promise<Answer> {
    const context = createContext(session, () => AbortSignal.abort());
    const run = () =>
      execute({
        schema: operation.schema,
        document: operation.document,
        operationName: operation.operation.name?.value,
        variableValues: variables,
        contextValue: context,
      });
    const { data, errors } = await (context.pacer?.settle(run, true) ?? run());
    const shown = errors?.map((error) => shownError(mask(error, this.#onError)));
    const isFault = !data && shown?.some(({ message }) => message === MASKED);
    return { status: isFault ? 500 : 200, json: JSON.stringify({ errors: shown, data }) };
  }
}

/** Without the notes that Yoga's masking leaves for Yoga. */
function shownError(error: Error & Partial<GraphQLError>): Partial<GraphQLError> {
  const { message, locations, path } = error;
  const { http: _http, unexpected: _unexpected, ...extensions } = error.extensions ?? {};
  return { message, locations, path, ...(Object.keys(extensions).length > 0 && { extensions }) };
}
