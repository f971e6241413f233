import type { Field, ModelDefinition, TypeDefinition } from '../definitions.ts';
import { STOCK_ROLES, stockRolemap } from '../permissions.ts';
import { STOCK_SCALES } from '../scales.ts';
import { DEFAULT_WORKFLOW } from '../workflows/stock.ts';

export const SITE_TYPE = 'Plone Site';

/** A type as a new Dexterity FTI starts out. */
export function blankType(portalType: string): TypeDefinition {
  return {
    portalType,
    title: portalType,
    fields: [],
    behaviors: [],
    folderish: false,
    globalAllow: true,
    filterContentTypes: true,
    allowedContentTypes: [],
    addPermission: 'cmf.AddPortalContent',
    defaultView: 'view',
    viewMethods: ['view'],
  };
}

const binary = (name: 'file' | 'image', title: string): Field[] => [
  { name: 'title', kind: 'textLine', title: 'Title', maxLength: 1024 },
  { name: 'description', kind: 'text', title: 'Description', maxLength: 10_000 },
  { name, kind: name, title, required: true, primary: true },
];

/** The model files of Plone's own packages, which profiles name but do not hold. */
export const STOCK_MODEL_FILES: Record<string, Field[]> = {
  'file.xml': binary('file', 'File'),
  'image.xml': binary('image', 'Image'),
  'link.xml': [{ name: 'remoteUrl', kind: 'linkUrl', title: 'URL', required: true }],
};

function stock(
  portalType: string,
  behaviors: string,
  more: Partial<TypeDefinition>,
): TypeDefinition {
  const defaultView = more.defaultView ?? `${portalType.toLowerCase().replace(' ', '')}_view`;
  return {
    ...blankType(portalType),
    behaviors: behaviors.split(' ').map((name) => `plone.${name}`),
    addPermission: `plone.app.contenttypes.add${portalType.replace(' ', '')}`,
    defaultView,
    viewMethods: [defaultView],
    ...more,
  };
}

const LISTINGS = [
  'album_view',
  'full_view',
  'listing_view',
  'summary_view',
  'tabular_view',
  'event_listing',
];
const LISTING = { defaultView: 'listing_view', viewMethods: LISTINGS };
const CONTAINER = { folderish: true, filterContentTypes: false };
const BINARY =
  'categorization publication ownership namefromfilename shortname excludefromnavigation relateditems';

const STOCK_TYPES: TypeDefinition[] = [
  stock(
    SITE_TYPE,
    'dublincore richtext relateditems locking excludefromnavigation tableofcontents',
    {
      ...CONTAINER,
      globalAllow: false,
      addPermission: 'cmf.ManagePortal',
      defaultView: 'document_view',
      viewMethods: ['document_view', ...LISTINGS],
    },
  ),
  stock(
    'Collection',
    'namefromtitle collection shortname excludefromnavigation dublincore richtext relateditems locking',
    LISTING,
  ),
  stock(
    'Document',
    'namefromtitle excludefromnavigation shortname dublincore richtext relateditems versioning tableofcontents locking',
    { title: 'Page' },
  ),
  stock(
    'Event',
    'textindexer eventbasic eventrecurrence eventlocation eventattendees eventcontact dublincore namefromtitle richtext allowdiscussion excludefromnavigation shortname relateditems versioning locking',
    {},
  ),
  stock('File', BINARY, { fields: binary('file', 'File') }),
  stock(
    'Folder',
    'dublincore namefromtitle excludefromnavigation shortname constraintypes relateditems nextprevioustoggle',
    { ...CONTAINER, ...LISTING },
  ),
  stock('Image', BINARY, { fields: binary('image', 'Image') }),
  stock('Link', 'shortname dublincore namefromtitle excludefromnavigation versioning', {
    fields: STOCK_MODEL_FILES['link.xml'] ?? [],
    defaultView: 'link_redirect_view',
  }),
  stock(
    'News Item',
    'dublincore richtext namefromtitle shortname excludefromnavigation relateditems leadimage versioning locking',
    {},
  ),
];

const languageFolder = (
  portalType: string,
  title: string,
  behaviors: string[],
): TypeDefinition => ({
  ...blankType(portalType),
  ...CONTAINER,
  ...LISTING,
  title,
  globalAllow: false,
  behaviors: ['plone.dublincore', ...behaviors],
});

/** The types of plone.app.multilingual, which join the model only when a site uses them. */
export const MULTILINGUAL_TYPES: TypeDefinition[] = [
  languageFolder('LRF', 'Language Root Folder', ['plone.navigationroot', 'plone.locking']),
  languageFolder('LIF', 'Language Independent Folder', ['plone.excludefromnavigation']),
];

/** A new classic Plone 6 site. */
export function stockModel(): ModelDefinition {
  return structuredClone({
    types: STOCK_TYPES,
    behaviors: [],
    workflows: [],
    bindings: { [SITE_TYPE]: null, File: null, Image: null },
    defaultWorkflow: DEFAULT_WORKFLOW,
    roles: STOCK_ROLES,
    rolemap: stockRolemap(),
    scales: STOCK_SCALES,
  });
}
