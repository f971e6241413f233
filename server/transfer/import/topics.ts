// A Topic is the collection of Plone 4 and before. collective.exportimport gives it a `query`.
import type { Warn } from '../../../schema/errors.ts';
import { asObject, type Json, type JsonObject } from '../../../schema/json.ts';

/** Reads the Topics of one export, in which a parent comes before its children. */
export class Topics {
  readonly #byAddress = new Map<string, { query: Json[]; order: JsonObject }>();

  /** Gives a Topic the values of a collection. Any other item comes back as it was. */
  read(data: JsonObject, warn: Warn): JsonObject {
    if (!('acquireCriteria' in data || 'limitNumber' in data)) return data;
    const address = String(data['@id']);
    if (!Array.isArray(data.query)) {
      warn(
        `${address}: the export does not hold this Topic's criteria, so it finds nothing. collective.exportimport writes them when it modifies the data for migrations.`,
      );
      return data;
    }
    const parent = data.acquireCriteria
      ? this.#byAddress.get(address.replace(/\/[^/]*$/, ''))
      : undefined;
    const indexes = data.query.map((row) => asObject(row).i);
    const acquired = parent?.query.filter((row) => !indexes.includes(asObject(row).i)) ?? [];
    const query = [...acquired, ...data.query];
    const order = data.sort_on
      ? { sort_on: data.sort_on, sort_reversed: data.sort_reversed ?? false }
      : (parent?.order ?? {});
    this.#byAddress.set(address, { query, order });
    const limit = data.limitNumber && data.itemCount;
    return { ...(limit && { limit }), ...data, ...order, query };
  }
}
