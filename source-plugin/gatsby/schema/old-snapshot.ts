import { isObject } from '../../../schema/json.ts';
import type { GatsbyApi } from '../gatsby-api.ts';

/**
 * Sites on gatsby-source-plone often load a saved copy of its inferred types. That copy would
 * override ours, and Gatsby would then list hundreds of conflicts without naming the cause.
 */
export function refuseOldSnapshot({ store, reporter }: GatsbyApi): void {
  const isSnapshot = store
    .getState()
    .schemaCustomization?.types.some(({ typeOrTypeDef, plugin }) => {
      if (plugin?.name !== 'default-site-plugin') return false;
      const isDocument = isObject(typeOrTypeDef) && typeOrTypeDef.kind === 'Document';
      const text = isDocument ? JSON.stringify(typeOrTypeDef) : String(typeOrTypeDef);
      return /\bPlone\w+_components\b/.test(text);
    });
  if (!isSnapshot) return;
  reporter.panic(
    'This site loads types that were saved from gatsby-source-plone, such as plone-typedefs.graphql. ' +
      'Remove that file and the code that loads it: dexgate/gatsby declares the types itself.',
  );
}
