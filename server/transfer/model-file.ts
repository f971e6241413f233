// Plone's export format has no place for the model, so ours adds one file, which Plone ignores.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { upsert } from '../../schema/define.ts';
import type { Field, ModelDefinition } from '../../schema/definitions.ts';
import { KIND_NAMES } from '../../schema/fields/names.ts';
import { isObject } from '../../schema/json.ts';
import { settingsShape } from '../../schema/settings/settings.ts';
import { readJson, shaped } from './import/json-files.ts';

export const MODEL_FILE = 'dexgate.json';
export const MODEL_FILE_FORMAT = 1;

const text = z.string();
const texts = z.array(text);
const grants = z.record(text, z.object({ roles: texts, acquire: z.boolean() }));

const field: z.ZodType<Field> = z.lazy(() =>
  z.looseObject({
    name: text,
    kind: z.enum(KIND_NAMES),
    item: field.optional(),
    columns: z.array(field).optional(),
  }),
);

const type = z.looseObject({
  portalType: text,
  title: text,
  fields: z.array(field),
  behaviors: texts,
  folderish: z.boolean(),
  globalAllow: z.boolean(),
  filterContentTypes: z.boolean(),
  allowedContentTypes: texts,
  addPermission: text,
  defaultView: text,
  viewMethods: texts,
});

const workflow = z.object({
  id: text,
  title: text,
  initialState: text,
  states: z.record(text, z.object({ title: text, transitions: texts, permissions: grants })),
  transitions: z.record(text, z.object({ title: text, to: text, guard: z.looseObject({}) })),
});

const modelFile = z.object({
  format: z.literal(MODEL_FILE_FORMAT, 'this export is from a newer Dexgate'),
  model: z.object({
    types: z.array(type),
    behaviors: z.array(z.looseObject({ name: text, fields: z.array(field) })),
    workflows: z.array(workflow),
    bindings: z.record(text, text.nullable()),
    defaultWorkflow: text.nullable(),
    roles: texts,
    rolemap: grants,
    scales: z.array(
      z.object({ name: text, width: z.int().positive(), height: z.int().positive() }),
    ),
    volto: z.boolean().optional(),
    wideFields: z.record(text, texts).optional(),
    editedSettings: settingsShape.partial().optional(),
    settings: settingsShape.omit({ scales: true }).partial().optional(),
  }),
});

/** The model that an export of ours brings, laid over `base`. Other exports leave `base` as it is. */
export function withExportedModel(
  base: ModelDefinition,
  root: string,
  isEmptyStore: boolean,
): ModelDefinition {
  const file = join(root, MODEL_FILE);
  const content = existsSync(file) && readJson(file);
  if (!isObject(content) || '@id' in content) return base;
  const { model } = shaped(modelFile, content, file);
  if (isEmptyStore) return model;
  const merged = structuredClone(base);
  for (const entry of model.types) upsert(merged.types, entry, 'portalType');
  for (const entry of model.behaviors) upsert(merged.behaviors, entry, 'name');
  for (const entry of model.workflows) upsert(merged.workflows, entry, 'id');
  const { types, behaviors, workflows } = merged;
  return {
    ...model,
    types,
    behaviors,
    workflows,
    bindings: { ...base.bindings, ...model.bindings },
    settings: (base.settings ?? model.settings) && { ...base.settings, ...model.settings },
    editedSettings: (base.editedSettings ?? model.editedSettings) && {
      ...model.editedSettings,
      ...base.editedSettings,
    },
    wideFields: (base.wideFields ?? model.wideFields) && {
      ...model.wideFields,
      ...base.wideFields,
    },
    rolemap: { ...base.rolemap, ...model.rolemap },
  };
}
