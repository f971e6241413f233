import type { BehaviorDefinition } from '../definitions.ts';
import { CONTENT_BEHAVIORS } from './content.ts';
import { METADATA_BEHAVIORS } from './metadata.ts';
import { VOLTO_BEHAVIORS } from './volto.ts';

/** Behaviors without fields, each with its dotted names. */
const MARKERS: Record<string, string[]> = {
  'plone.namefromtitle': ['plone.app.content.interfaces.INameFromTitle'],
  'plone.namefromfilename': ['plone.app.dexterity.behaviors.filename.INameFromFileName'],
  'plone.nextpreviousenabled': ['plone.app.dexterity.behaviors.nextprevious.INextPreviousEnabled'],
  'plone.locking': ['plone.app.lockingbehavior.behaviors.ILocking'],
  'plone.translatable': [
    'plone.app.multilingual.dx.interfaces.IDexterityTranslatable',
    'plone.multilingualbehavior.interfaces.IDexterityTranslatable',
  ],
  'plone.textindexer': [
    'plone.app.dexterity.textindexer.behavior.IDexterityTextIndexer',
    'collective.dexteritytextindexer',
    'collective.dexteritytextindexer.behavior.IDexterityTextIndexer',
  ],
  'plone.constraintypes': [
    'plone.base.interfaces.constrains.ISelectableConstrainTypes',
    'Products.CMFPlone.interfaces.constrains.ISelectableConstrainTypes',
  ],
  'plone.navigationroot': [
    'plone.base.interfaces.siteroot.INavigationRoot',
    'plone.app.layout.navigation.interfaces.INavigationRoot',
  ],
};

export const STOCK_BEHAVIORS: BehaviorDefinition[] = [
  ...METADATA_BEHAVIORS,
  ...CONTENT_BEHAVIORS,
  ...VOLTO_BEHAVIORS,
  ...Object.entries(MARKERS).map(([name, aliases]) => ({ name, aliases, fields: [] })),
];

/** Finds a behavior by its short or dotted name. A site's own comes before a stock one. */
export function findBehavior(
  name: string,
  custom: readonly BehaviorDefinition[],
): BehaviorDefinition | undefined {
  return [...custom, ...STOCK_BEHAVIORS].find(
    (behavior) => behavior.name === name || behavior.aliases?.includes(name),
  );
}

export const STOCK_FIELDSET_TITLES: Record<string, string> = {
  default: 'Default',
  categorization: 'Categorization',
  dates: 'Dates',
  ownership: 'Ownership',
  settings: 'Settings',
  layout: 'Layout',
  preview_image: 'Preview image',
};
