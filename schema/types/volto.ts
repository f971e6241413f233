// The stock types as a new Plone 6.2 site for Volto has them.
import type { ModelDefinition, TypeDefinition } from '../definitions.ts';
import { own } from '../json.ts';
import { SITE_TYPE, stockModel } from './stock.ts';

export const BLOCKS = 'volto.blocks';

const plone = (names: string): string[] => names.split(' ').map((name) => `plone.${name}`);

const PREVIEW = 'volto.preview_image_link';
const METADATA = plone('categorization publication ownership');
const CARD = ['plone.basic', PREVIEW, ...METADATA];
const IN_MENUS = ['plone.shortname', 'volto.navtitle', 'plone.excludefromnavigation'];
const AUTHORED = plone('namefromtitle translatable versioning');
const PAGE = ['plone.relateditems', BLOCKS, ...plone('constraintypes locking'), ...AUTHORED];
const BINARY = plone('shortname relateditems namefromfilename');
const EVENT = plone('eventbasic eventrecurrence eventlocation eventattendees eventcontact');

/** By portal type. Their order is that of the fields in a form. */
export const VOLTO_TYPE_BEHAVIORS: Record<string, string[]> = {
  [SITE_TYPE]: ['plone.basic', ...METADATA, 'plone.relateditems', BLOCKS, 'plone.locking'],
  Document: [...CARD, ...IN_MENUS, 'plone.allowdiscussion', ...PAGE],
  Event: [...EVENT, ...CARD, ...IN_MENUS, ...plone('allowdiscussion textindexer'), ...PAGE],
  'News Item': [...CARD, ...IN_MENUS, ...PAGE],
  Link: [...CARD, ...IN_MENUS, ...AUTHORED],
  File: [...METADATA, PREVIEW, ...BINARY],
  Image: [...METADATA, ...BINARY],
  LRF: [...CARD, BLOCKS, ...plone('constraintypes namefromtitle navigationroot translatable')],
};

/** Pages and listing blocks do their work, so editors are not offered them. */
export const CLASSIC_ONLY = ['Collection', 'Folder'];

export function forVolto(type: TypeDefinition): TypeDefinition {
  if (CLASSIC_ONLY.includes(type.portalType)) return { ...type, globalAllow: false };
  const behaviors = [...(own(VOLTO_TYPE_BEHAVIORS, type.portalType) ?? type.behaviors)];
  const container = behaviors.includes(BLOCKS) && { folderish: true, filterContentTypes: false };
  return { ...type, behaviors, ...container };
}

export function voltoModel(): ModelDefinition {
  const model = stockModel();
  return { ...model, types: model.types.map(forVolto), volto: true };
}
