// A GenericSetup profile folder, laid over a model.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { upsert } from '../define.ts';
import type { ModelDefinition } from '../definitions.ts';
import { DexgateError, type Warn } from '../errors.ts';
import { blankType, MULTILINGUAL_TYPES, SITE_TYPE } from '../types/stock.ts';
import { readFti } from './fti.ts';
import { findProfile, namesIn } from './profile-folder.ts';
import { applyRegistry } from './registry.ts';
import { applyBindings, applyRolemap, readWorkflow } from './security.ts';
import { childrenNamed, type Element, isRemoved, readXml, requiredAttribute } from './xml.ts';

const optionalXml = (file: string): Element | undefined =>
  existsSync(file) ? readXml(file) : undefined;

function applyTypes(folder: string, model: ModelDefinition, warn: Warn): void {
  const listed = childrenNamed(optionalXml(join(folder, 'types.xml')), 'object');
  const nameOf = (entry: Element): string => requiredAttribute(entry, 'name');
  const added = listed.filter((entry) => !isRemoved(entry)).map(nameOf);
  const removed = listed
    .filter(isRemoved)
    .map(nameOf)
    .filter((name) => name !== SITE_TYPE);
  // Removing a type and adding it again is how a profile starts it afresh.
  model.types = model.types.filter((type) => !removed.includes(type.portalType));

  const known = (portalType: string) =>
    [...model.types, ...MULTILINGUAL_TYPES].find((type) => type.portalType === portalType);
  for (const name of namesIn(join(folder, 'types')).filter((file) => /\.xml$/i.test(file))) {
    const root = readXml(join(folder, 'types', name));
    // Some packages keep a type's model beside its FTI.
    if (root.name === 'model') continue;
    // GenericSetup finds the file by the type's name, with underscores for spaces.
    const stem = basename(name).slice(0, -4);
    const byFile = [...added, ...model.types.map((type) => type.portalType)].find(
      (type) => type.replaceAll(' ', '_') === stem,
    );
    const portalType = byFile ?? (root.attributes.get('name') || stem);
    if (removed.includes(portalType) && !added.includes(portalType)) continue;
    const earlier = known(portalType) ?? blankType(portalType);
    upsert(
      model.types,
      readFti(root, earlier, { profile: folder, behaviors: model.behaviors, warn }),
      'portalType',
    );
  }
  for (const portalType of added)
    upsert(model.types, known(portalType) ?? blankType(portalType), 'portalType');
}

/** A registry is mostly other packages' records, so a broken one costs only its settings. */
function applyRegistries(folder: string, base: ModelDefinition, warn: Warn): ModelDefinition {
  const parts = namesIn(join(folder, 'registry')).filter((name) => /\.xml$/i.test(name));
  let model = base;
  for (const name of ['registry.xml', ...parts.map((part) => join('registry', part))]) {
    try {
      const root = optionalXml(join(folder, name));
      if (root) model = applyRegistry(root, model, warn);
    } catch (error) {
      if (!(error instanceof DexgateError)) throw error;
      warn(`${error.message} Its settings are left out.`);
    }
  }
  return model;
}

export function applyProfile(base: ModelDefinition, given: string, warn: Warn): ModelDefinition {
  const folder = findProfile(given);
  if (folder !== given) warn(`${given} is not a profile itself, so ${folder} is read.`);
  const model = structuredClone(base);
  applyTypes(folder, model, warn);
  for (const name of namesIn(join(folder, 'workflows'))) {
    const definition = optionalXml(join(folder, 'workflows', name, 'definition.xml'));
    if (definition) upsert(model.workflows, readWorkflow(definition, warn), 'id');
  }
  const bindings = optionalXml(join(folder, 'workflows.xml'));
  if (bindings) applyBindings(bindings, model, warn);
  const rolemap = optionalXml(join(folder, 'rolemap.xml'));
  if (rolemap) applyRolemap(rolemap, model);
  return applyRegistries(folder, model, warn);
}
