// Completes a model from content: types, behaviors and fields that no profile declares.
import { STOCK_BEHAVIORS } from '../behaviors/index.ts';
import { compileType } from '../content-type.ts';
import { upsert } from '../define.ts';
import type { Field, ModelDefinition, TypeDefinition } from '../definitions.ts';
import type { Warn } from '../errors.ts';
import type { KindName } from '../fields/names.ts';
import type { JsonObject } from '../json.ts';
import { blankType, MULTILINGUAL_TYPES } from '../types/stock.ts';
import { emptyShape, fieldOf, include, isBlank, observe, type Shape } from './shape.ts';

interface Sample {
  folderish: boolean;
  shapes: Map<string, Shape>;
}

const TEXTS: KindName[] = ['textLine', 'text', 'date', 'datetime'];

/** What the values of a stock field look like, where that is not just the field's own kind. */
const LOOKS: Partial<Record<KindName, KindName[]>> = {
  textLine: TEXTS,
  text: TEXTS,
  uri: TEXTS,
  asciiLine: TEXTS,
  json: ['json', 'row', 'list'],
  tuple: ['list'],
  relationList: ['list'],
  image: ['image', 'file'],
  choice: ['choice', 'textLine'],
};

function fits(shape: Shape, field: Field): boolean {
  const looks = LOOKS[field.kind] ?? [field.kind];
  if (
    field.kind === 'relationList' &&
    [...(shape.item?.kinds ?? [])].some((kind) => kind !== 'relation')
  )
    return false;
  return [...shape.kinds].every((kind) => looks.includes(kind));
}

const COLLECTION = 'plone.collection';

/** These names are too common to prove the one-field behavior that has them. */
const COMMON_NAMES = ['location', 'recurrence', 'attendees'];

/** A Topic has a collection's criteria, but not all of its other fields. */
function isCollection(shapes: Map<string, Shape>, known: ReadonlyMap<string, Field>): boolean {
  const cells = shapes.get('query')?.item?.cells;
  const { fields = [] } = STOCK_BEHAVIORS.find(({ name }) => name === COLLECTION) ?? {};
  return (
    cells?.has('i') === true &&
    cells.has('o') &&
    fields.every(({ name }) => !known.has(name) || known.get(name)?.inferred !== undefined)
  );
}

function completeType(
  type: TypeDefinition,
  { folderish, shapes }: Sample,
  model: ModelDefinition,
): TypeDefinition {
  const result = { ...type, fields: [...type.fields], folderish: type.folderish || folderish };
  if (folderish && !type.folderish && type.allowedContentTypes.length === 0)
    result.filterContentTypes = false;
  if (type.strayFields)
    result.strayFields = type.strayFields.filter((name) =>
      isBlank(shapes.get(name) ?? emptyShape()),
    );
  let known = compileType(result, model).fields;

  const isFree = (field: Field): boolean => {
    const shape = shapes.get(field.name);
    return (
      shape !== undefined &&
      fits(shape, field) &&
      (known.get(field.name)?.implicit ?? !known.has(field.name))
    );
  };
  for (const { name, fields } of STOCK_BEHAVIORS) {
    const unproven =
      fields.every((field) => COMMON_NAMES.includes(field.name)) && !known.has('start');
    const isShown = fields.length > 0 && !unproven && fields.every(isFree);
    if (!isShown && !(name === COLLECTION && isCollection(shapes, known))) continue;
    result.inferredBehaviors = [...(result.inferredBehaviors ?? []), name];
    known = compileType(result, model).fields;
  }

  for (const [name, shape] of shapes) {
    const current = known.get(name);
    const own = result.fields.find((field) => field.name === name);
    if (own?.kind === 'int' && shape.wide) upsert(result.fields, { ...own, wide: true }, 'name');
    if (current && !current.inferred) continue;
    if (current && isBlank(shape)) continue;
    const stock = STOCK_BEHAVIORS.flatMap((behavior) => behavior.fields).find(
      (field) => field.name === name,
    );
    if (
      stock &&
      fits(shape, stock) &&
      (!own || own.kind === stock.kind) &&
      !COMMON_NAMES.includes(name)
    ) {
      upsert(result.fields, { ...stock, required: false, ...own, inferred: 'found' }, 'name');
      continue;
    }
    if (own) include(shape, own);
    upsert(
      result.fields,
      { ...own, item: undefined, columns: undefined, ...fieldOf(shape, name) },
      'name',
    );
  }
  return result;
}

export class Inference {
  readonly #samples = new Map<string, Sample>();

  /** Takes note of one item's field values. Memory grows with the fields, not with the items. */
  observe(portalType: string, fields: JsonObject, folderish: boolean): void {
    const sample = this.#samples.get(portalType) ?? { folderish, shapes: new Map<string, Shape>() };
    this.#samples.set(portalType, sample);
    sample.folderish ||= folderish;
    for (const [name, value] of Object.entries(fields)) {
      const shape = sample.shapes.get(name) ?? emptyShape();
      sample.shapes.set(name, shape);
      observe(shape, value);
    }
  }

  /** The fields that a type's items have shown, if it has any items. */
  fieldsOf(portalType: string): string[] | undefined {
    const shapes = this.#samples.get(portalType)?.shapes;
    return shapes?.size ? [...shapes.keys()] : undefined;
  }

  complete(base: ModelDefinition, warn: Warn): ModelDefinition {
    const model = structuredClone(base);
    for (const [portalType, sample] of [...this.#samples].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const type = [...model.types, ...MULTILINGUAL_TYPES].find(
        (known) => known.portalType === portalType,
      );
      if (!type)
        warn(`No profile declares the type ${portalType}: its fields are taken from the content.`);
      upsert(
        model.types,
        completeType(type ?? blankType(portalType), structuredClone(sample), model),
        'portalType',
      );
    }
    return model;
  }
}
