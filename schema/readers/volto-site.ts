// An export or an upstream does not say that it is a Volto site, but its pages show it. The model
// only gains by that: a query that works on the classic model must work on this one too.
import { findBehavior } from '../behaviors/index.ts';
import { compileType } from '../content-type.ts';
import type { ModelDefinition, TypeDefinition } from '../definitions.ts';
import { values } from '../fields/index.ts';
import { own } from '../json.ts';
import { SITE_TYPE, stockModel } from '../types/stock.ts';
import { BLOCKS, CLASSIC_ONLY, VOLTO_TYPE_BEHAVIORS } from '../types/volto.ts';
import type { Inference } from './inference.ts';

const fieldsOf = (behavior: string) => findBehavior(behavior, [])?.fields ?? [];
const namesIn = (behaviors: string[]): string[] =>
  behaviors.flatMap(fieldsOf).map(({ name }) => name);

/** `shown` are the fields that the type's items have; none if it has no items. */
function adapted(
  type: TypeDefinition,
  model: ModelDefinition,
  shown: string[] | undefined,
): TypeDefinition {
  if (CLASSIC_ONLY.includes(type.portalType)) return { ...type, globalAllow: false };
  const wanted = own(VOLTO_TYPE_BEHAVIORS, type.portalType);
  const classic = stockModel().types.find(({ portalType }) => portalType === type.portalType);
  if (!wanted || !classic) return type;
  const { fields } = compileType(type, model);
  // Neither items nor a profile tell what this type is like, so it is as in a new site.
  const isUnknown = !shown && type.behaviors.join() === classic.behaviors.join();
  const isPage = wanted.includes(BLOCKS);
  if (isPage && !isUnknown && !fields.has('blocks')) return type;

  const isMissing = (behavior: string): boolean =>
    fieldsOf(behavior).length > 0 &&
    fieldsOf(behavior).every((field) => {
      const known = fields.get(field.name);
      if (known) return known.inferred !== undefined && known.kind === field.kind;
      // Exports keep relations apart from the items, and leave an empty one out.
      return isUnknown || values.index(field)?.references;
    });
  const gained = wanted.filter((name) => isMissing(name) && (isUnknown || isProven(name, shown)));
  const kept = [...namesIn(wanted), ...(shown ?? [])];
  const stray = namesIn(classic.behaviors).filter(
    (name) => fields.get(name)?.behavior && !kept.includes(name),
  );
  return {
    ...type,
    ...(isPage && !shown && { folderish: true, filterContentTypes: false }),
    ...(gained.length > 0 && { inferredBehaviors: [...(type.inferredBehaviors ?? []), ...gained] }),
    ...(stray.length > 0 && { strayFields: stray }),
  };
}

const isProven = (behavior: string, shown: string[] = []): boolean =>
  fieldsOf(behavior).some(({ name }) => shown.includes(name));

/**
 * For a site's first content, and the model that `inference` has completed. `extend` lays the
 * site's profiles over a model, which have the last word.
 */
export function withVoltoTypes(
  model: ModelDefinition,
  inference: Inference,
  extend: (base: ModelDefinition) => ModelDefinition,
): ModelDefinition {
  const root = inference.fieldsOf(SITE_TYPE);
  // Plone 5's root has blocks on any site, but no other metadata.
  const isVolto =
    inference.fieldsOf('Document')?.includes('blocks') ??
    (root?.includes('blocks') && root.includes('creators'));
  if (!isVolto) return model;
  const types = model.types.map((type) =>
    adapted(type, model, inference.fieldsOf(type.portalType)),
  );
  return extend({ ...model, types, volto: true });
}
