// How plone.volto changes the stock types.
import type { ModelDefinition, TypeDefinition } from '../definitions.ts';
import { SITE_TYPE, stockModel } from './stock.ts';

export const RICH_TEXT = 'plone.richtext';
export const BLOCKS = 'volto.blocks';

const PAGE = ['volto.preview_image_link', 'volto.navtitle', BLOCKS];

/** By portal type, the behaviors that take the place of rich text. These types hold other items. */
export const VOLTO_PAGES: Record<string, string[]> = {
  [SITE_TYPE]: [BLOCKS],
  Document: PAGE,
  Event: PAGE,
  'News Item': PAGE,
};

/** Pages and listing blocks do their work, so editors are not offered them. */
export const CLASSIC_ONLY = ['Collection', 'Folder'];

function forVolto(type: TypeDefinition): TypeDefinition {
  if (CLASSIC_ONLY.includes(type.portalType)) return { ...type, globalAllow: false };
  const added = VOLTO_PAGES[type.portalType];
  if (!added) return type;
  const behaviors = [...type.behaviors.filter((name) => name !== RICH_TEXT), ...added];
  return { ...type, behaviors, folderish: true, filterContentTypes: false };
}

/** A new Plone 6 site for Volto. */
export function voltoModel(): ModelDefinition {
  const model = stockModel();
  return { ...model, types: model.types.map(forVolto), volto: true };
}
