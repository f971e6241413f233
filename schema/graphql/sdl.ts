import { CORE_SDL, coreFields } from './core.ts';
import type { Plan, PlannedBehavior, PlannedField, PlannedType } from './plan.ts';

/** A JSON string is a GraphQL string, so a title cannot break out of its description. */
export function described(...parts: (string | undefined)[]): string {
  const text = [...new Set(parts.filter(Boolean))].join('\n\n');
  return text && `${JSON.stringify(Buffer.from(text).toString())}\n`;
}

export const block = (head: string, lines: string[]): string => `${head} {\n${lines.join('\n')}\n}`;

const output = ({ name, type, field }: PlannedField): string =>
  `${described(field.title, field.description)}${name}: ${type}`;

const CONTENT_FIELDS = [...coreFields('Content').values()];
const PAGING = 'first: Int = 25, after: String, offset: Int';

const RESULTS = `"What the collection's criteria find, in its order and up to its limit."
results(text: String, where: ContentFilter, orderBy: [ContentOrder!], ${PAGING}): ContentConnection!`;

function behaviorSdl({ name, behavior, fields }: PlannedBehavior): string {
  const results = behavior.name === 'plone.collection' ? [RESULTS] : [];
  const about = described(
    behavior.title,
    behavior.description,
    `The behavior \`${behavior.name}\`.`,
  );
  return (
    about +
    block(`interface ${name} implements Content`, [
      ...CONTENT_FIELDS,
      ...fields.map(output),
      ...results,
    ])
  );
}

/** Nothing is non-null, so that one type serves updates too and all faults are reported at once. */
const inputSdl = (name: string, inputs: PlannedField[]): string =>
  block(`input ${name}Input`, inputs.map(output));

function typeSdl({
  name,
  contentType,
  fields,
  interfaces,
  one,
  all,
  isCollection,
  inputs,
  create,
  update,
}: PlannedType): string[] {
  const like = (coreName: string): string[] =>
    [...coreFields(coreName).values()].map((line) =>
      line.replace(/(?<=: \[?)Content(?=(Filter|Edge)?[!\]]*$)/, name),
    );
  const filters = fields.flatMap((entry) =>
    entry.field.index ? [`${entry.name}: ${entry.field.index.filter}`] : [],
  );
  const orders = fields
    .filter(({ field }) => field.index?.number ?? field.index?.sortText)
    .map((entry) => `${entry.name}: Direction`);
  return [
    described(contentType.title, contentType.description) +
      block(`type ${name} implements ${['Content', ...interfaces].join(' & ')}`, [
        ...CONTENT_FIELDS,
        ...fields.map(output),
        ...(isCollection ? [RESULTS] : []),
      ]),
    block(`type ${name}Connection`, like('ContentConnection')),
    block(`type ${name}Edge`, like('ContentEdge')),
    block(`input ${name}Filter`, [...like('ContentFilter'), ...filters]),
    block(`input ${name}Order`, [...like('ContentOrder'), ...orders]),
    inputSdl(name, inputs),
    block('extend type Mutation', [
      ...(create
        ? [
            `"The parent is a folder's path or id. Only a Manager may choose the id."\n${create}(parent: String!, input: ${name}Input!, shortName: String, id: ID): ${name}`,
          ]
        : []),
      `"Fields that are left out stay as they are, and null clears one."\n${update}(path: String, id: ID, input: ${name}Input!, revision: String, changeNote: String): ${name}`,
    ]),
    block('extend type Query', [
      `${described(`One item of the type ${contentType.title}.`)}${one}(path: String, id: ID): ${name}`,
      `${described(`Items of the type ${contentType.title}.`)}${all}(text: String, where: ${name}Filter, orderBy: [${name}Order!], ${PAGING}): ${name}Connection!`,
    ]),
  ];
}

/** It is made for each model, so the core SDL cannot hold it. See `withPlainNames` for the `_`. */
export const TYPES_FILTER = '_ContentTypesFilter';

const typesFilterSdl = (types: PlannedType[]): string[] => [
  described("The item has one of the types that are given, and matches that type's filter.") +
    block(
      `input ${TYPES_FILTER}`,
      types.map(({ one, name }) => `${one}: ${name}Filter`),
    ),
  block('extend input RelationFilter', [
    `"Like \`where\`, for a type's own fields. With both, one related item must match both."\non: ${TYPES_FILTER}`,
  ]),
];

export function printSdl({ types, behaviors, rows }: Plan): string {
  return [
    CORE_SDL,
    ...behaviors.map(behaviorSdl),
    ...types.flatMap(typeSdl),
    ...typesFilterSdl(types),
    ...rows.flatMap((row) => [
      block(`type ${row.name}`, row.fields.map(output)),
      inputSdl(row.name, row.inputs),
    ]),
  ].join('\n\n');
}
