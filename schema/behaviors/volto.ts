import type { BehaviorDefinition, Field } from '../definitions.ts';
import { objectBrowser } from '../fields/relation.ts';

const VOLTO = 'plone.volto.behaviors';

const BLOCK_FIELDS: Field[] = [
  {
    name: 'blocks',
    kind: 'json',
    title: 'Blocks',
    fieldset: 'layout',
    default: {},
    searchable: true,
  },
  {
    name: 'blocks_layout',
    kind: 'json',
    title: 'Blocks Layout',
    fieldset: 'layout',
    default: { items: [] },
  },
];

const headTitle: Field[] = [{ name: 'head_title', kind: 'textLine', title: 'Kicker' }];

export const VOLTO_BEHAVIORS: BehaviorDefinition[] = [
  {
    name: 'volto.blocks',
    aliases: ['plone.restapi.behaviors.IBlocks'],
    title: 'Blocks',
    fields: BLOCK_FIELDS,
  },
  {
    name: 'volto.blocks.editable.layout',
    aliases: ['plone.restapi.behaviors.IBlocksEditableLayout'],
    title: 'Blocks (Editable Layout)',
    fields: BLOCK_FIELDS,
  },
  {
    name: 'volto.kicker',
    aliases: [`${VOLTO}.kicker.IKicker`],
    title: 'Kicker',
    fields: headTitle,
  },
  {
    name: 'volto.head_title',
    aliases: [`${VOLTO}.kicker.IHeadTitle`, `${VOLTO}.headtitle.IHeadTitle`],
    title: 'Head title',
    fields: headTitle,
  },
  {
    name: 'volto.navtitle',
    aliases: [`${VOLTO}.navtitle.INavTitle`],
    title: 'Navigation title',
    fields: [
      { name: 'nav_title', kind: 'textLine', title: 'Navigation title', fieldset: 'settings' },
    ],
  },
  {
    name: 'volto.preview_image',
    aliases: [`${VOLTO}.preview.IPreview`],
    title: 'Preview Image',
    fields: [
      { name: 'preview_image', kind: 'image', title: 'Preview image', fieldset: 'preview_image' },
      {
        name: 'preview_caption',
        kind: 'textLine',
        title: 'Preview image caption',
        fieldset: 'preview_image',
      },
    ],
  },
  {
    name: 'volto.preview_image_link',
    aliases: [`${VOLTO}.preview_link.IPreviewLink`],
    title: 'Preview Image Link',
    fields: [
      {
        name: 'preview_image_link',
        kind: 'relation',
        vocabulary: 'plone.app.multilingual.RootCatalog',
        widgetOptions: objectBrowser('image'),
        title: 'Preview image',
        fieldset: 'preview_image',
      },
      {
        name: 'preview_caption_link',
        kind: 'textLine',
        title: 'Preview image caption',
        fieldset: 'preview_image',
      },
    ],
  },
];
