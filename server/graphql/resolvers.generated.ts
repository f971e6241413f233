import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { Item, Group } from '../store/records.ts';
import type { Connection } from './connection.ts';
import type { Counted, BlockSource, VersionSource, RedirectPage, Occurrence, FindingsPage, Hit } from './sources.ts';
import type { MenuEntry } from '../site/tree.ts';
import type { RichTextSource } from '../../schema/fields/rich-text.ts';
import type { FileSource } from '../../schema/fields/file.ts';
import type { Page } from '../../schema/page/page.ts';
import type { SeenChange } from '../site/feed/changes.ts';
import type { Profile } from '../site/people/users.ts';
import type { Plan, PlannedType } from '../../schema/graphql/plan.ts';
import type { Settings } from '../../schema/settings/settings.ts';
import type { ItemSeo } from '../site/seo.ts';
import type { ListedRedirect } from '../site/content/list-redirects.ts';
import type { Schedule } from '../site/events/schedule.ts';
import type { CalendarPage } from '../site/events/calendar.ts';
import type { Context } from './context.ts';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
export type RequireFields<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  /** `2030-05-01` */
  Date: { input: string; output: string; }
  /** ISO 8601 with an offset: `2030-05-01T09:00:00+00:00`. Input without an offset is UTC. */
  DateTime: { input: string; output: string; }
  /** An exact number, sent as a string: `"19.90"`. */
  Decimal: { input: string; output: string; }
  /** Any JSON value. */
  JSON: { input: unknown; output: unknown; }
  /** `09:30:00` */
  Time: { input: string; output: string; }
  /** A file of a GraphQL multipart request. */
  Upload: { input: string; output: string; }
};

export type ApiToken = {
  __typename?: 'ApiToken';
  created: Scalars['DateTime']['output'];
  expires?: Maybe<Scalars['DateTime']['output']>;
  id: Scalars['ID']['output'];
  /** Given once, when the token is made. */
  secret?: Maybe<Scalars['String']['output']>;
  title: Scalars['String']['output'];
  userId: Scalars['String']['output'];
};

/** One Volto block. */
export type Block = {
  __typename?: 'Block';
  /** The blocks inside a grid, accordion or the like. */
  blocks: Array<Block>;
  /** Volto's own JSON, with links resolved and nothing of hidden items. */
  data: Scalars['JSON']['output'];
  /** Unique within its page only: copies of a page share them, so caches must not key on it. */
  id: Scalars['String']['output'];
  /** The items that it links to or shows. */
  references: Array<Content>;
  /** What a listing or search block lists. Null for other blocks. */
  results?: Maybe<ContentConnection>;
  /** The words that the page's authors wrote in it. */
  text: Scalars['String']['output'];
  /** `slate`, `image`, `teaser`, `listing` and so on. */
  type: Scalars['String']['output'];
};


/** One Volto block. */
export type BlockResultsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
};

export type BooleanFilter = {
  eq?: InputMaybe<Scalars['Boolean']['input']>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  ne?: InputMaybe<Scalars['Boolean']['input']>;
};

/** What every item has, whatever its type. */
export type Content = {
  /**
   * The page: its blocks, or else its main rich text.
   * `search` is what a visitor has typed into a search block's form.
   */
  _body: _Body;
  /** The picture for a card: the preview link's, or else the preview, lead or own image. */
  _image?: Maybe<ImageValue>;
  /** The item after this one, in a folder that has next and previous links turned on. */
  _next?: Maybe<Content>;
  /** The item before this one, in a folder that has next and previous links turned on. */
  _previous?: Maybe<Content>;
  /** When it takes place, if it is an event: an item with a `start`. */
  _schedule?: Maybe<_Schedule>;
  /** For the page's `<head>`. A folder and its default page give the same. */
  _seo: _Seo;
  /** Items that point here through a relation, rich text or a block. */
  backlinks: ContentConnection;
  /**
   * Volto blocks, in page order.
   * @deprecated Use `_body { blocks }`, whose blocks are typed and safe to cache.
   */
  blocks: Array<Block>;
  /** From the top level down to this item. Hidden ancestors are left out. */
  breadcrumbs: Array<Content>;
  /** In the editors' order, unless `orderBy` gives another. */
  children: ContentConnection;
  created: Scalars['DateTime']['output'];
  creators: Array<Scalars['String']['output']>;
  /** The child that Plone shows in place of this folder. */
  defaultPage?: Maybe<Content>;
  description?: Maybe<Scalars['String']['output']>;
  /** Listings leave the item out until then. */
  effective?: Maybe<Scalars['DateTime']['output']>;
  /** Listings leave the item out from then on. */
  expires?: Maybe<Scalars['DateTime']['output']>;
  /** Plone's UID. It is unique and survives moves, so caches can key on it. */
  id: Scalars['ID']['output'];
  language?: Maybe<Scalars['String']['output']>;
  modified: Scalars['DateTime']['output'];
  /** Null for the site root, and when the parent is hidden. */
  parent?: Maybe<Content>;
  /** Relative to the site: `/`, `/news/launch`. */
  path: Scalars['String']['output'];
  portalType: Scalars['String']['output'];
  /** Null for an item without a workflow, which is as visible as its parent. */
  reviewState?: Maybe<Scalars['String']['output']>;
  /** Changes with each edit. A mutation that is given it is refused if the item has changed since. */
  revision: Scalars['String']['output'];
  /** The last segment of the path. */
  shortName: Scalars['String']['output'];
  /** Tags. */
  subjects: Array<Scalars['String']['output']>;
  title: Scalars['String']['output'];
  /** The same item in other languages. */
  translations: Array<Content>;
  url: Scalars['String']['output'];
};


/** What every item has, whatever its type. */
export type Content_BodyArgs = {
  search?: InputMaybe<Scalars['String']['input']>;
};


/** What every item has, whatever its type. */
export type ContentBacklinksArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ContentOrder>>;
  where?: InputMaybe<ContentFilter>;
};


/** What every item has, whatever its type. */
export type ContentChildrenArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ContentOrder>>;
  where?: InputMaybe<ContentFilter>;
};

export type ContentChange = {
  __typename?: 'ContentChange';
  at: Scalars['DateTime']['output'];
  /** The item as it is now. */
  content?: Maybe<Content>;
  kind: ContentChangeKind;
  path?: Maybe<Scalars['String']['output']>;
  portalType?: Maybe<Scalars['String']['output']>;
  previousPath?: Maybe<Scalars['String']['output']>;
  revision: Scalars['Int']['output'];
  /** The workflow transition that caused it. */
  transition?: Maybe<Scalars['String']['output']>;
  /** The item's id. */
  uid?: Maybe<Scalars['ID']['output']>;
};

/** Relative to the viewer: to a visitor, publishing creates an item and retracting removes it. */
export type ContentChangeKind =
  | 'CREATED'
  /** The content model changed, and perhaps the schema with it. */
  | 'MODEL'
  | 'MODIFIED'
  | 'MOVED'
  | 'REMOVED';

export type ContentChangePage = {
  __typename?: 'ContentChangePage';
  hasMore: Scalars['Boolean']['output'];
  nodes: Array<ContentChange>;
  /** The `since` for the next request. */
  revision: Scalars['Int']['output'];
};

export type ContentConnection = {
  __typename?: 'ContentConnection';
  edges: Array<ContentEdge>;
  facets: Facets;
  nodes: Array<Content>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type ContentEdge = {
  __typename?: 'ContentEdge';
  cursor: Scalars['String']['output'];
  node: Content;
};

/** Every condition that is given must hold. */
export type ContentFilter = {
  and?: InputMaybe<Array<ContentFilter>>;
  created?: InputMaybe<DateTimeFilter>;
  creators?: InputMaybe<StringListFilter>;
  effective?: InputMaybe<DateTimeFilter>;
  expires?: InputMaybe<DateTimeFilter>;
  id?: InputMaybe<IdFilter>;
  language?: InputMaybe<StringFilter>;
  modified?: InputMaybe<DateTimeFilter>;
  not?: InputMaybe<ContentFilter>;
  or?: InputMaybe<Array<ContentFilter>>;
  path?: InputMaybe<PathFilter>;
  portalType?: InputMaybe<StringFilter>;
  reviewState?: InputMaybe<StringFilter>;
  shortName?: InputMaybe<StringFilter>;
  subjects?: InputMaybe<StringListFilter>;
  title?: InputMaybe<StringFilter>;
};

export type ContentModel = {
  __typename?: 'ContentModel';
  /** The boxes that image scales fit into. */
  scales: Array<ModelScale>;
  type?: Maybe<ModelType>;
  types: Array<ModelType>;
};


export type ContentModelTypeArgs = {
  portalType: Scalars['String']['input'];
};

/** Give one field in each entry. Items without a value come last in both directions. */
export type ContentOrder = {
  created?: InputMaybe<Direction>;
  effective?: InputMaybe<Direction>;
  expires?: InputMaybe<Direction>;
  language?: InputMaybe<Direction>;
  modified?: InputMaybe<Direction>;
  path?: InputMaybe<Direction>;
  portalType?: InputMaybe<Direction>;
  /** The editors' order within a folder. */
  position?: InputMaybe<Direction>;
  reviewState?: InputMaybe<Direction>;
  shortName?: InputMaybe<Direction>;
  title?: InputMaybe<Direction>;
};

export type ContentVersion = {
  __typename?: 'ContentVersion';
  actor?: Maybe<Scalars['String']['output']>;
  at: Scalars['DateTime']['output'];
  comment: Scalars['String']['output'];
  /** The item with its values of that time. */
  content: Content;
  number: Scalars['Int']['output'];
};

/** One row of a Plone query, as collections and listing blocks store it. */
export type Criterion = {
  /** The index, such as `portal_type`. */
  i: Scalars['String']['input'];
  /** The operation, such as `selection.any`, with or without `plone.app.querystring.operation.`. */
  o: Scalars['String']['input'];
  /** The value, if the operation takes one. */
  v?: InputMaybe<Scalars['JSON']['input']>;
};

export type DateFilter = {
  eq?: InputMaybe<Scalars['Date']['input']>;
  gt?: InputMaybe<Scalars['Date']['input']>;
  gte?: InputMaybe<Scalars['Date']['input']>;
  in?: InputMaybe<Array<Scalars['Date']['input']>>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  lt?: InputMaybe<Scalars['Date']['input']>;
  lte?: InputMaybe<Scalars['Date']['input']>;
  ne?: InputMaybe<Scalars['Date']['input']>;
};

export type DateTimeFilter = {
  eq?: InputMaybe<Scalars['DateTime']['input']>;
  gt?: InputMaybe<Scalars['DateTime']['input']>;
  gte?: InputMaybe<Scalars['DateTime']['input']>;
  in?: InputMaybe<Array<Scalars['DateTime']['input']>>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  lt?: InputMaybe<Scalars['DateTime']['input']>;
  lte?: InputMaybe<Scalars['DateTime']['input']>;
  ne?: InputMaybe<Scalars['DateTime']['input']>;
};

export type DecimalFilter = {
  eq?: InputMaybe<Scalars['Decimal']['input']>;
  gt?: InputMaybe<Scalars['Decimal']['input']>;
  gte?: InputMaybe<Scalars['Decimal']['input']>;
  in?: InputMaybe<Array<Scalars['Decimal']['input']>>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  lt?: InputMaybe<Scalars['Decimal']['input']>;
  lte?: InputMaybe<Scalars['Decimal']['input']>;
  ne?: InputMaybe<Scalars['Decimal']['input']>;
};

export type DeletionPreview = {
  __typename?: 'DeletionPreview';
  /** How many items lie inside it. */
  inside: Scalars['Int']['output'];
  /** Items elsewhere that link to it or to something inside it. */
  linkedFrom: Array<Content>;
};

export type Direction =
  | 'ASC'
  | 'DESC';

export type Editing = {
  __typename?: 'Editing';
  /** The portal types that the viewer may add inside it. */
  addableTypes: Array<Scalars['String']['output']>;
  aliases?: Maybe<Array<UrlAlias>>;
  canCheckOut: Scalars['Boolean']['output'];
  canDelete: Scalars['Boolean']['output'];
  canModify: Scalars['Boolean']['output'];
  /** What deleting it would touch. */
  deletionPreview: DeletionPreview;
  /** The name of its view. */
  layout?: Maybe<Scalars['String']['output']>;
  /** Null if nobody is editing the item. */
  lock?: Maybe<_ContentLock>;
  /** `search` adds the users and groups that match it. */
  sharing?: Maybe<LocalSharing>;
  /** The values that one of its fields may take, by the field's Plone name. */
  terms?: Maybe<Array<ModelTerm>>;
  /** The transitions that the viewer may make. */
  transitions: Array<ModelTerm>;
  /** Newest first. */
  versions?: Maybe<Array<ContentVersion>>;
  /** Oldest first. */
  workflowHistory: Array<WorkflowHistoryEntry>;
  /** For those who may edit the item or its copy. Its fields are what a check-in would publish. */
  workingCopy?: Maybe<Content>;
  /** The original, if this is a working copy. */
  workingCopyOf?: Maybe<Content>;
};


export type EditingSharingArgs = {
  search?: InputMaybe<Scalars['String']['input']>;
};


export type EditingTermsArgs = {
  field: Scalars['String']['input'];
  text?: InputMaybe<Scalars['String']['input']>;
};

export type FacetCount = {
  __typename?: 'FacetCount';
  count: Scalars['Int']['output'];
  value: Scalars['String']['output'];
};

/** Counts over all matches, not only this page. The most frequent value, or the latest date, comes first. */
export type Facets = {
  __typename?: 'Facets';
  creators: Array<FacetCount>;
  /** Any choice, yes/no or list field, by its GraphQL or its Plone name. */
  field: Array<FacetCount>;
  language: Array<FacetCount>;
  /** Like `years`, with values such as `2030-05`. */
  months: Array<FacetCount>;
  portalType: Array<FacetCount>;
  reviewState: Array<FacetCount>;
  subjects: Array<FacetCount>;
  /** By a date field's year in the site's time zone. A recurring event counts in each that it occurs in. */
  years: Array<FacetCount>;
};


/** Counts over all matches, not only this page. The most frequent value, or the latest date, comes first. */
export type FacetsFieldArgs = {
  name: Scalars['String']['input'];
};


/** Counts over all matches, not only this page. The most frequent value, or the latest date, comes first. */
export type FacetsMonthsArgs = {
  field: Scalars['String']['input'];
};


/** Counts over all matches, not only this page. The most frequent value, or the latest date, comes first. */
export type FacetsYearsArgs = {
  field: Scalars['String']['input'];
};

export type FileValue = {
  __typename?: 'FileValue';
  contentType: Scalars['String']['output'];
  filename?: Maybe<Scalars['String']['output']>;
  /** In bytes. */
  size: Scalars['Float']['output'];
  url: Scalars['String']['output'];
};

/** Give `upload`, or else `data` and `filename`. */
export type FileValueInput = {
  contentType?: InputMaybe<Scalars['String']['input']>;
  /** Base64. */
  data?: InputMaybe<Scalars['String']['input']>;
  filename?: InputMaybe<Scalars['String']['input']>;
  upload?: InputMaybe<Scalars['Upload']['input']>;
};

export type FloatFilter = {
  eq?: InputMaybe<Scalars['Float']['input']>;
  gt?: InputMaybe<Scalars['Float']['input']>;
  gte?: InputMaybe<Scalars['Float']['input']>;
  in?: InputMaybe<Array<Scalars['Float']['input']>>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  lt?: InputMaybe<Scalars['Float']['input']>;
  lte?: InputMaybe<Scalars['Float']['input']>;
  ne?: InputMaybe<Scalars['Float']['input']>;
};

export type IdFilter = {
  eq?: InputMaybe<Scalars['ID']['input']>;
  in?: InputMaybe<Array<Scalars['ID']['input']>>;
  ne?: InputMaybe<Scalars['ID']['input']>;
};

/** A scale at its true size: proportions are kept and nothing is enlarged. */
export type ImageScale = {
  __typename?: 'ImageScale';
  height: Scalars['Int']['output'];
  name: Scalars['String']['output'];
  url: Scalars['String']['output'];
  width: Scalars['Int']['output'];
};

export type ImageValue = {
  __typename?: 'ImageValue';
  contentType: Scalars['String']['output'];
  filename?: Maybe<Scalars['String']['output']>;
  height?: Maybe<Scalars['Int']['output']>;
  /** A tiny copy as a data URL, to show blurred while the picture loads. Null for SVG. */
  placeholder?: Maybe<Scalars['String']['output']>;
  /**
   * All that a `<picture>` element needs. `aspectRatio`, the width divided by the height, crops it.
   * Null when the file is missing.
   */
  responsive?: Maybe<_ResponsiveImage>;
  /** A smaller copy. `model { scales }` lists the names. Null when the picture cannot be read. */
  scale?: Maybe<ImageScale>;
  scales: Array<ImageScale>;
  /** In bytes. */
  size: Scalars['Float']['output'];
  /** For an `<img>` element: each distinct width once. */
  srcset: Scalars['String']['output'];
  /** Of the original. It changes when the picture is replaced, as do the URLs of its copies. */
  url: Scalars['String']['output'];
  /**
   * A copy in any size and format. It is never enlarged. Without `format` it keeps its own. A picture
   * that cannot be scaled, such as an SVG, gives the original. Null when the picture cannot be read.
   */
  variant?: Maybe<_ImageVariant>;
  /** Null when the picture cannot be read. */
  width?: Maybe<Scalars['Int']['output']>;
};


export type ImageValueResponsiveArgs = {
  aspectRatio?: InputMaybe<Scalars['Float']['input']>;
  sizes?: InputMaybe<Scalars['String']['input']>;
};


export type ImageValueScaleArgs = {
  name: Scalars['String']['input'];
};


export type ImageValueVariantArgs = {
  fit?: InputMaybe<_ImageFit>;
  format?: InputMaybe<_ImageFormat>;
  height?: InputMaybe<Scalars['Int']['input']>;
  width?: InputMaybe<Scalars['Int']['input']>;
};

export type IntFilter = {
  eq?: InputMaybe<Scalars['Int']['input']>;
  gt?: InputMaybe<Scalars['Int']['input']>;
  gte?: InputMaybe<Scalars['Int']['input']>;
  in?: InputMaybe<Array<Scalars['Int']['input']>>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  lt?: InputMaybe<Scalars['Int']['input']>;
  lte?: InputMaybe<Scalars['Int']['input']>;
  ne?: InputMaybe<Scalars['Int']['input']>;
};

export type LocalRoles = {
  __typename?: 'LocalRoles';
  acquiredRoles: Array<Scalars['String']['output']>;
  globalRoles: Array<Scalars['String']['output']>;
  isGroup: Scalars['Boolean']['output'];
  /** A user's or a group's id. */
  principal: Scalars['String']['output'];
  roles: Array<Scalars['String']['output']>;
  title: Scalars['String']['output'];
};

export type LocalRolesInput = {
  add?: InputMaybe<Array<Scalars['String']['input']>>;
  principal: Scalars['String']['input'];
  remove?: InputMaybe<Array<Scalars['String']['input']>>;
};

export type LocalSharing = {
  __typename?: 'LocalSharing';
  /** The roles that the viewer may give and take here. */
  availableRoles: Array<Scalars['String']['output']>;
  entries: Array<LocalRoles>;
  inherit: Scalars['Boolean']['output'];
};

export type ModelField = {
  __typename?: 'ModelField';
  /** The behavior that brings it. Null for the type's own. */
  behavior?: Maybe<Scalars['String']['output']>;
  description?: Maybe<Scalars['String']['output']>;
  fieldset: Scalars['String']['output'];
  /** Null for a field that is never served. */
  graphqlName?: Maybe<Scalars['String']['output']>;
  /** Its kind was taken from the content, not from a declaration. */
  inferred: Scalars['Boolean']['output'];
  kind: Scalars['String']['output'];
  /** `input`, `display` or `hidden`. */
  mode: Scalars['String']['output'];
  /** Plone's name for it. */
  name: Scalars['String']['output'];
  omitted: Scalars['Boolean']['output'];
  primary: Scalars['Boolean']['output'];
  readPermission?: Maybe<Scalars['String']['output']>;
  required: Scalars['Boolean']['output'];
  /** A choice's values, when the schema lists them. */
  terms?: Maybe<Array<ModelTerm>>;
  title?: Maybe<Scalars['String']['output']>;
  vocabulary?: Maybe<Scalars['String']['output']>;
  widget?: Maybe<Scalars['String']['output']>;
  writePermission?: Maybe<Scalars['String']['output']>;
};

/** What is left out stays, and null removes it. */
export type ModelFieldInput = {
  default?: InputMaybe<Scalars['JSON']['input']>;
  description?: InputMaybe<Scalars['String']['input']>;
  fieldset?: InputMaybe<Scalars['String']['input']>;
  /** What a list, set or tuple holds. */
  itemKind?: InputMaybe<Scalars['String']['input']>;
  max?: InputMaybe<Scalars['Float']['input']>;
  maxLength?: InputMaybe<Scalars['Int']['input']>;
  min?: InputMaybe<Scalars['Float']['input']>;
  minLength?: InputMaybe<Scalars['Int']['input']>;
  readPermission?: InputMaybe<Scalars['String']['input']>;
  required?: InputMaybe<Scalars['Boolean']['input']>;
  /** A choice's values. */
  terms?: InputMaybe<Array<Scalars['String']['input']>>;
  title?: InputMaybe<Scalars['String']['input']>;
  vocabulary?: InputMaybe<Scalars['String']['input']>;
  widget?: InputMaybe<Scalars['String']['input']>;
  writePermission?: InputMaybe<Scalars['String']['input']>;
};

export type ModelFieldset = {
  __typename?: 'ModelFieldset';
  description?: Maybe<Scalars['String']['output']>;
  fields: Array<ModelField>;
  name: Scalars['String']['output'];
  title: Scalars['String']['output'];
};

export type ModelScale = {
  __typename?: 'ModelScale';
  height: Scalars['Int']['output'];
  name: Scalars['String']['output'];
  width: Scalars['Int']['output'];
};

export type ModelTerm = {
  __typename?: 'ModelTerm';
  title: Scalars['String']['output'];
  token: Scalars['String']['output'];
};

export type ModelType = {
  __typename?: 'ModelType';
  /** The types that may be added inside it. */
  allowedContentTypes: Array<Scalars['String']['output']>;
  behaviors: Array<Scalars['String']['output']>;
  description?: Maybe<Scalars['String']['output']>;
  /** In form order. */
  fields: Array<ModelField>;
  fieldsets: Array<ModelFieldset>;
  folderish: Scalars['Boolean']['output'];
  graphqlName: Scalars['String']['output'];
  portalType: Scalars['String']['output'];
  title: Scalars['String']['output'];
  workflow?: Maybe<ModelWorkflow>;
};

export type ModelTypeInput = {
  allowedContentTypes?: InputMaybe<Array<Scalars['String']['input']>>;
  behaviors?: InputMaybe<NameChanges>;
  description?: InputMaybe<Scalars['String']['input']>;
  filterContentTypes?: InputMaybe<Scalars['Boolean']['input']>;
  folderish?: InputMaybe<Scalars['Boolean']['input']>;
  title?: InputMaybe<Scalars['String']['input']>;
};

export type ModelWorkflow = {
  __typename?: 'ModelWorkflow';
  initialState: Scalars['String']['output'];
  name: Scalars['String']['output'];
  states: Array<ModelTerm>;
  title: Scalars['String']['output'];
};

/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type Mutation = {
  __typename?: 'Mutation';
  /** All of them or none. Gives their number. */
  addAliases: Scalars['Int']['output'];
  /** A token that sees what its user sees and can change nothing. */
  addApiToken: ApiToken;
  /** `kind` is one of those in the manual: `textLine`, `richText`, `int`, `choice` and so on. */
  addField: ModelType;
  addGroup: UserGroup;
  /** The schema follows on the next request, as it does for each change to the model. */
  addType: ModelType;
  /** With `invite`, the user is mailed a token for `resetPassword`. Open to visitors if the site allows it. */
  addUser: UserAccount;
  /** Refused if stored content could not satisfy the change. */
  changeField: ModelType;
  changeGroup: UserGroup;
  /** The name of the view in which a frontend shows the item, such as `summary_view`. */
  changeLayout?: Maybe<Content>;
  /** Changes those that are given. With two or more `languages`, each gets a language folder. */
  changeSettings: _SiteSettings;
  changeType: ModelType;
  /** A new password ends all the user's tokens, but for the one with which they set it. */
  changeUser: UserAccount;
  /** Name the working copy or its original. Gives the original, with the copy's values. */
  checkInContent?: Maybe<Content>;
  /** Gives a private working copy. The original's values cannot change while it exists. */
  checkOutContent?: Maybe<Content>;
  /** `to` is a folder's path or id. */
  copyContent?: Maybe<Content>;
  /** With everything inside it. Gives its id. */
  deleteContent: Scalars['ID']['output'];
  /** Name the working copy or its original. Gives the original, unchanged. */
  discardWorkingCopy?: Maybe<Content>;
  /** `to` is the path or id of the same item in another language. */
  linkTranslation?: Maybe<Content>;
  /** Keeps others from changing the item for a while. The holder's second call starts that time anew. */
  lockContent?: Maybe<Content>;
  /** By login name or email address. Gives a token for `Authorization: Bearer`, good for 12 hours. */
  login: Scalars['String']['output'];
  /** Ends the request's token, and all that were renewed from the same login. */
  logout: Scalars['Boolean']['output'];
  /** Old paths become aliases. */
  moveContent?: Maybe<Content>;
  /** Gives the number that existed. */
  removeAliases: Scalars['Int']['output'];
  /** Its values are kept, and return if a field of this name is added again. */
  removeField: ModelType;
  removeFieldset: ModelType;
  removeGroup: Scalars['Boolean']['output'];
  /** Refused while the type has content. */
  removeType: Scalars['Boolean']['output'];
  removeUser: Scalars['Boolean']['output'];
  renameContent?: Maybe<Content>;
  /** Gives a fresh token. */
  renewLogin: Scalars['String']['output'];
  /** Moves an item among its siblings: `by` places down (up if negative), or `to` an end. */
  reorderContent?: Maybe<Content>;
  /** Mails a token. It answers alike whether or not there is such a user. */
  requestPasswordReset: Scalars['Boolean']['output'];
  resetPassword: Scalars['Boolean']['output'];
  /** Makes an earlier version's values the next version. */
  revertContent?: Maybe<Content>;
  revokeApiToken: Scalars['Boolean']['output'];
  /** Adds or changes a fieldset. `fields` move into it, in this order. */
  saveFieldset: ModelType;
  /** The contact form. It mails the site's own address; `from` is the visitor's. */
  sendContactMessage: Scalars['Boolean']['output'];
  /** Gives and takes local roles. `inherit: false` blocks those of the ancestors. */
  shareContent?: Maybe<Content>;
  /** Puts a folder's children in this order, once. */
  sortChildren?: Maybe<Content>;
  transitionContent?: Maybe<Content>;
  /** Takes the item's translation into this language out of their group. */
  unlinkTranslation?: Maybe<Content>;
  /** Another's lock takes `force`, and a Manager if it is not stealable. */
  unlockContent?: Maybe<Content>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationAddAliasesArgs = {
  aliases: Array<UrlAliasInput>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationAddApiTokenArgs = {
  expires?: InputMaybe<Scalars['DateTime']['input']>;
  title: Scalars['String']['input'];
  user?: InputMaybe<Scalars['String']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationAddFieldArgs = {
  input?: ModelFieldInput;
  kind: Scalars['String']['input'];
  name: Scalars['String']['input'];
  portalType: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationAddGroupArgs = {
  id: Scalars['String']['input'];
  input?: UserGroupInput;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationAddTypeArgs = {
  input?: ModelTypeInput;
  portalType?: InputMaybe<Scalars['String']['input']>;
  title: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationAddUserArgs = {
  id: Scalars['String']['input'];
  input: UserAccountInput;
  invite?: InputMaybe<Scalars['Boolean']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationChangeFieldArgs = {
  input?: ModelFieldInput;
  kind?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
  portalType: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationChangeGroupArgs = {
  id: Scalars['String']['input'];
  input: UserGroupInput;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationChangeLayoutArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  layout: Scalars['String']['input'];
  path?: InputMaybe<Scalars['String']['input']>;
  revision?: InputMaybe<Scalars['String']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationChangeSettingsArgs = {
  input: _SiteSettingsInput;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationChangeTypeArgs = {
  input: ModelTypeInput;
  portalType: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationChangeUserArgs = {
  id: Scalars['String']['input'];
  input: UserAccountInput;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationCheckInContentArgs = {
  changeNote?: InputMaybe<Scalars['String']['input']>;
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationCheckOutContentArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationCopyContentArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
  to: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationDeleteContentArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
  revision?: InputMaybe<Scalars['String']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationDiscardWorkingCopyArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationLinkTranslationArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
  to: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationLockContentArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
  seconds?: InputMaybe<Scalars['Int']['input']>;
  stealable?: InputMaybe<Scalars['Boolean']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationLoginArgs = {
  login: Scalars['String']['input'];
  password: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationMoveContentArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
  revision?: InputMaybe<Scalars['String']['input']>;
  to: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationRemoveAliasesArgs = {
  paths: Array<Scalars['String']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationRemoveFieldArgs = {
  name: Scalars['String']['input'];
  portalType: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationRemoveFieldsetArgs = {
  name: Scalars['String']['input'];
  portalType: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationRemoveGroupArgs = {
  id: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationRemoveTypeArgs = {
  portalType: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationRemoveUserArgs = {
  id: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationRenameContentArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
  revision?: InputMaybe<Scalars['String']['input']>;
  shortName: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationReorderContentArgs = {
  by?: InputMaybe<Scalars['Int']['input']>;
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
  to?: InputMaybe<OrderEnd>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationRequestPasswordResetArgs = {
  login: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationResetPasswordArgs = {
  login: Scalars['String']['input'];
  password: Scalars['String']['input'];
  token: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationRevertContentArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
  revision?: InputMaybe<Scalars['String']['input']>;
  version: Scalars['Int']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationRevokeApiTokenArgs = {
  id: Scalars['ID']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationSaveFieldsetArgs = {
  description?: InputMaybe<Scalars['String']['input']>;
  fields?: InputMaybe<Array<Scalars['String']['input']>>;
  name: Scalars['String']['input'];
  portalType: Scalars['String']['input'];
  title?: InputMaybe<Scalars['String']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationSendContactMessageArgs = {
  from: Scalars['String']['input'];
  message: Scalars['String']['input'];
  name?: InputMaybe<Scalars['String']['input']>;
  subject?: InputMaybe<Scalars['String']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationShareContentArgs = {
  entries?: InputMaybe<Array<LocalRolesInput>>;
  id?: InputMaybe<Scalars['ID']['input']>;
  inherit?: InputMaybe<Scalars['Boolean']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationSortChildrenArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  orderBy: Array<ContentOrder>;
  path?: InputMaybe<Scalars['String']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationTransitionContentArgs = {
  comment?: InputMaybe<Scalars['String']['input']>;
  effective?: InputMaybe<Scalars['DateTime']['input']>;
  expires?: InputMaybe<Scalars['DateTime']['input']>;
  id?: InputMaybe<Scalars['ID']['input']>;
  includeChildren?: InputMaybe<Scalars['Boolean']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
  revision?: InputMaybe<Scalars['String']['input']>;
  transition: Scalars['String']['input'];
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationUnlinkTranslationArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  language: Scalars['String']['input'];
  path?: InputMaybe<Scalars['String']['input']>;
};


/**
 * Each type also has a `create…` and an `update…` mutation. Each mutation is one transaction.
 * One with `revision` is refused if the item's own has changed. A result is null if the viewer
 * can no longer see the item.
 */
export type MutationUnlockContentArgs = {
  force?: InputMaybe<Scalars['Boolean']['input']>;
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
};

export type NameChanges = {
  add?: InputMaybe<Array<Scalars['String']['input']>>;
  remove?: InputMaybe<Array<Scalars['String']['input']>>;
};

export type NavigationItem = {
  __typename?: 'NavigationItem';
  /** Empty below the `depth` that was asked for. */
  children: Array<NavigationItem>;
  content: Content;
  path: Scalars['String']['output'];
  /** For a Link, where it leads: a path, or a URL. Null for any other item, and for the Link's creator. */
  targetUrl?: Maybe<Scalars['String']['output']>;
  /** The navigation title, or else the title. */
  title: Scalars['String']['output'];
  url: Scalars['String']['output'];
};

export type OrderEnd =
  | 'BOTTOM'
  | 'TOP';

export type PageInfo = {
  __typename?: 'PageInfo';
  endCursor?: Maybe<Scalars['String']['output']>;
  hasNextPage: Scalars['Boolean']['output'];
  hasPreviousPage: Scalars['Boolean']['output'];
  startCursor?: Maybe<Scalars['String']['output']>;
};

export type PathFilter = {
  /** With `under`: at most this many levels down. 1 gives the children. */
  depth?: InputMaybe<Scalars['Int']['input']>;
  eq?: InputMaybe<Scalars['String']['input']>;
  in?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Everything below this path, without the item at the path itself. */
  under?: InputMaybe<Scalars['String']['input']>;
};

export type Query = {
  __typename?: 'Query';
  /**
   * The best matches for what a visitor typed, in any form of its words and despite mistakes.
   * `"a phrase"` must be there as it is, and `-word` must not.
   */
  _find: _Findings;
  /** A calendar: each occurrence that has not ended at `from` and starts before `until`, by start. */
  _occurrences: _OccurrenceConnection;
  /** Old paths and where they lead, in the order of the old paths. */
  _redirects: _RedirectConnection;
  /** The site's settings. */
  _site: _SiteSettings;
  /** For a search box, as one types. Items with the words in their titles come first. */
  _suggest: Array<Content>;
  /** Every alias of the site. `query` is the start of the path if it starts with `/`, or else any part. */
  aliases: UrlAliasPage;
  /** The viewer's own read-only tokens, and those of the users that they may manage. */
  apiTokens: Array<ApiToken>;
  /** What has changed after the revision `since`, oldest first. Without it, only the latest revision. */
  changes: ContentChangePage;
  /** One item, by path or by id. Null when it is missing or hidden, alike. */
  content?: Maybe<Content>;
  /** What an editor needs to know about one item. Null when it is missing or hidden. */
  editing?: Maybe<Editing>;
  /** The user who is asking. Null for a visitor. */
  me?: Maybe<UserAccount>;
  /** The content model: types, fields, workflows and image scales. */
  model: ContentModel;
  /** The menu of the site, or of the language folder or subsite that `path` lies in. */
  navigation: Array<NavigationItem>;
  /** The roles that users and groups can be given. */
  roles: Array<Scalars['String']['output']>;
  /** What a frontend should do with a URL path: show an item, redirect, or (null) answer 404. */
  route?: Maybe<Route>;
  /** Items of any type. With `text` and no `orderBy`, the best match comes first. */
  search: ContentConnection;
  /** The items that a collection or a listing block with these criteria would show. */
  searchByCriteria: ContentConnection;
  userAccount?: Maybe<UserAccount>;
  /** `search` matches id, login name, full name and address. */
  userAccounts: Array<UserAccount>;
  userGroups: Array<UserGroup>;
  /** The terms of a named vocabulary, such as `plone.app.vocabularies.Keywords`, whose title holds `text`. */
  vocabulary: Array<ModelTerm>;
};


export type Query_FindArgs = {
  first?: InputMaybe<Scalars['Int']['input']>;
  language?: InputMaybe<Scalars['String']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  text: Scalars['String']['input'];
  where?: InputMaybe<ContentFilter>;
};


export type Query_OccurrencesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  from: Scalars['DateTime']['input'];
  until?: InputMaybe<Scalars['DateTime']['input']>;
  where?: InputMaybe<ContentFilter>;
};


export type Query_RedirectsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type Query_SuggestArgs = {
  first?: InputMaybe<Scalars['Int']['input']>;
  text: Scalars['String']['input'];
};


export type QueryAliasesArgs = {
  end?: InputMaybe<Scalars['DateTime']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  manual?: InputMaybe<Scalars['Boolean']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  query?: InputMaybe<Scalars['String']['input']>;
  start?: InputMaybe<Scalars['DateTime']['input']>;
};


export type QueryChangesArgs = {
  first?: InputMaybe<Scalars['Int']['input']>;
  since?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryContentArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
};


export type QueryEditingArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
};


export type QueryNavigationArgs = {
  depth?: InputMaybe<Scalars['Int']['input']>;
  path?: InputMaybe<Scalars['String']['input']>;
};


export type QueryRouteArgs = {
  path: Scalars['String']['input'];
};


export type QuerySearchArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ContentOrder>>;
  text?: InputMaybe<Scalars['String']['input']>;
  where?: InputMaybe<ContentFilter>;
};


export type QuerySearchByCriteriaArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  criteria: Array<Criterion>;
  first?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ContentOrder>>;
  path?: InputMaybe<Scalars['String']['input']>;
  text?: InputMaybe<Scalars['String']['input']>;
  where?: InputMaybe<ContentFilter>;
};


export type QueryUserAccountArgs = {
  id: Scalars['String']['input'];
};


export type QueryUserAccountsArgs = {
  first?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
};


export type QueryUserGroupsArgs = {
  search?: InputMaybe<Scalars['String']['input']>;
};


export type QueryVocabularyArgs = {
  name: Scalars['String']['input'];
  text?: InputMaybe<Scalars['String']['input']>;
};

/** Names related items by id or by path, or describes one with `where` and `on`. */
export type RelationFilter = {
  all?: InputMaybe<Array<Scalars['ID']['input']>>;
  any?: InputMaybe<Array<Scalars['ID']['input']>>;
  eq?: InputMaybe<Scalars['ID']['input']>;
  none?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** At least one related item matches. Those that the viewer cannot see do not count. */
  where?: InputMaybe<ContentFilter>;
};

export type RichText = {
  __typename?: 'RichText';
  /** The source's format, such as `text/html` or `text/plain`. */
  contentType: Scalars['String']['output'];
  /** Sanitised, with internal links as paths and pictures as full URLs. */
  html: Scalars['String']['output'];
  /** The source with its `resolveuid` links unresolved. HTML is sanitised here too. */
  raw: Scalars['String']['output'];
  /** The words alone. */
  text: Scalars['String']['output'];
};

/** Exactly one of the two is set. */
export type Route = {
  __typename?: 'Route';
  content?: Maybe<Content>;
  /** The path that the item has moved to, or a URL on another site. */
  redirectTo?: Maybe<Scalars['String']['output']>;
};

/** Matches exactly, with case and accents. For words within a text, use `text`. */
export type StringFilter = {
  eq?: InputMaybe<Scalars['String']['input']>;
  in?: InputMaybe<Array<Scalars['String']['input']>>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  ne?: InputMaybe<Scalars['String']['input']>;
  startsWith?: InputMaybe<Scalars['String']['input']>;
};

export type StringListFilter = {
  all?: InputMaybe<Array<Scalars['String']['input']>>;
  any?: InputMaybe<Array<Scalars['String']['input']>>;
  isEmpty?: InputMaybe<Scalars['Boolean']['input']>;
  none?: InputMaybe<Array<Scalars['String']['input']>>;
};

export type Subscription = {
  __typename?: 'Subscription';
  /** Each change that the viewer may see, as it happens. With `since`, earlier ones come first. */
  changes: ContentChange;
};


export type SubscriptionChangesArgs = {
  portalType?: InputMaybe<Array<Scalars['String']['input']>>;
  since?: InputMaybe<Scalars['Int']['input']>;
  under?: InputMaybe<Scalars['String']['input']>;
};

export type TimeFilter = {
  eq?: InputMaybe<Scalars['Time']['input']>;
  gt?: InputMaybe<Scalars['Time']['input']>;
  gte?: InputMaybe<Scalars['Time']['input']>;
  in?: InputMaybe<Array<Scalars['Time']['input']>>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  lt?: InputMaybe<Scalars['Time']['input']>;
  lte?: InputMaybe<Scalars['Time']['input']>;
  ne?: InputMaybe<Scalars['Time']['input']>;
};

export type UrlAlias = {
  __typename?: 'UrlAlias';
  at: Scalars['DateTime']['output'];
  /** Someone added it; a move did not. */
  manual: Scalars['Boolean']['output'];
  path: Scalars['String']['output'];
  redirectTo: Scalars['String']['output'];
};

export type UrlAliasInput = {
  at?: InputMaybe<Scalars['DateTime']['input']>;
  path: Scalars['String']['input'];
  redirectTo: Scalars['String']['input'];
};

export type UrlAliasPage = {
  __typename?: 'UrlAliasPage';
  nodes: Array<UrlAlias>;
  totalCount: Scalars['Int']['output'];
};

export type UserAccount = {
  __typename?: 'UserAccount';
  description?: Maybe<Scalars['String']['output']>;
  email?: Maybe<Scalars['String']['output']>;
  fullname?: Maybe<Scalars['String']['output']>;
  /** Directly or through other groups. */
  groups: Array<Scalars['String']['output']>;
  homePage?: Maybe<Scalars['String']['output']>;
  id: Scalars['String']['output'];
  location?: Maybe<Scalars['String']['output']>;
  login: Scalars['String']['output'];
  /** A URL. */
  portrait?: Maybe<Scalars['String']['output']>;
  /** Their own and their groups'. */
  roles: Array<Scalars['String']['output']>;
};

export type UserAccountInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  email?: InputMaybe<Scalars['String']['input']>;
  fullname?: InputMaybe<Scalars['String']['input']>;
  groups?: InputMaybe<NameChanges>;
  homePage?: InputMaybe<Scalars['String']['input']>;
  location?: InputMaybe<Scalars['String']['input']>;
  login?: InputMaybe<Scalars['String']['input']>;
  /** Needed to change one's own password. */
  oldPassword?: InputMaybe<Scalars['String']['input']>;
  password?: InputMaybe<Scalars['String']['input']>;
  portrait?: InputMaybe<FileValueInput>;
  roles?: InputMaybe<NameChanges>;
  /** Shrinks the portrait to 75 by 100 pixels. */
  scalePortrait?: InputMaybe<Scalars['Boolean']['input']>;
};

export type UserGroup = {
  __typename?: 'UserGroup';
  description?: Maybe<Scalars['String']['output']>;
  email?: Maybe<Scalars['String']['output']>;
  id: Scalars['String']['output'];
  /** The ids of the users and groups directly in it. */
  members: Array<Scalars['String']['output']>;
  roles: Array<Scalars['String']['output']>;
  title: Scalars['String']['output'];
};

export type UserGroupInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  email?: InputMaybe<Scalars['String']['input']>;
  members?: InputMaybe<NameChanges>;
  /** Replaces its roles. */
  roles?: InputMaybe<Array<Scalars['String']['input']>>;
  title?: InputMaybe<Scalars['String']['input']>;
};

export type WorkflowHistoryEntry = {
  __typename?: 'WorkflowHistoryEntry';
  actor?: Maybe<Scalars['String']['output']>;
  at: Scalars['DateTime']['output'];
  comment: Scalars['String']['output'];
  state: Scalars['String']['output'];
  /** Null for the item's creation. */
  transition?: Maybe<Scalars['String']['output']>;
};

/** Each is null where the editor left the default. */
export type _BlockStyle = {
  __typename?: '_BlockStyle';
  /** Such as `left`, `center`, `right`, `wide` or `full`. */
  align?: Maybe<Scalars['String']['output']>;
  /** Such as `s`, `m` or `l`. */
  size?: Maybe<Scalars['String']['output']>;
  /** The name of a background, such as `grey`. */
  theme?: Maybe<Scalars['String']['output']>;
  /** The name of another look, such as a listing's `summary`. */
  variation?: Maybe<Scalars['String']['output']>;
  /** Such as `narrow`, `layout` or `full`. */
  width?: Maybe<Scalars['String']['output']>;
};

export type _Body = {
  __typename?: '_Body';
  blocks: Array<_BodyBlock>;
  /** Whether `html` shows the page's title, in an `h1`. If not, a frontend shows the title itself. */
  hasTitle: Scalars['Boolean']['output'];
  headings: Array<_Heading>;
  /** Safe to put in a page. Links within the site are paths, and pictures are full URLs. */
  html: Scalars['String']['output'];
  /** GitHub's dialect, with no HTML in it. */
  markdown: Scalars['String']['output'];
  /** The words alone, with an empty line between blocks. */
  text: Scalars['String']['output'];
};

/** One block. It has no `id`: copies of a page share their blocks' ids, and caches would mix them up. */
export type _BodyBlock = {
  /** Volto's own JSON, with links resolved and nothing of hidden items. */
  data: Scalars['JSON']['output'];
  html: Scalars['String']['output'];
  /** Unique among the blocks beside it, as React wants a key to be. */
  key: Scalars['String']['output'];
  markdown: Scalars['String']['output'];
  /** The looks that its editor chose. */
  style: _BlockStyle;
  text: Scalars['String']['output'];
  /** Its `@type` in Volto, such as `slate` or `teaser`. */
  type: Scalars['String']['output'];
};

export type _ContentLock = {
  __typename?: '_ContentLock';
  expires: Scalars['DateTime']['output'];
  /** A user's id. Null for a viewer who may not edit the item. */
  holder?: Maybe<Scalars['String']['output']>;
  /** Another editor may remove it by force. */
  stealable: Scalars['Boolean']['output'];
};

export type _Findings = {
  __typename?: '_Findings';
  /** The text with its typing mistakes corrected, if it had any. The hits are for this text. */
  didYouMean?: Maybe<Scalars['String']['output']>;
  facets: Facets;
  /** The best comes first. */
  hits: Array<_Hit>;
  /** Some of the hits lack some of the words. */
  isPartial: Scalars['Boolean']['output'];
  totalCount: Scalars['Int']['output'];
};

export type _Heading = {
  __typename?: '_Heading';
  /** The element's `id`, which is unique on its page. */
  anchor: Scalars['String']['output'];
  /** From 1 to 6. */
  level: Scalars['Int']['output'];
  text: Scalars['String']['output'];
};

export type _Hit = {
  __typename?: '_Hit';
  content: Content;
  /** Higher is better. Scores compare only within one search. */
  score: Scalars['Float']['output'];
  /** HTML: a passage of the item, escaped, with `<mark>` around the words that were found. */
  snippet: Scalars['String']['output'];
  /** HTML: the title, escaped and marked in the same way. */
  title: Scalars['String']['output'];
};

/** How a picture meets a box that has both a width and a height. */
export type _ImageFit =
  /** Shows the whole picture, so one side may be shorter than the box. */
  | 'CONTAIN'
  /** Fills the box, and crops around the picture's subject. */
  | 'COVER';

/** An animation stays one as WebP and GIF. The other formats show its first frame. */
export type _ImageFormat =
  | 'AVIF'
  | 'GIF'
  | 'JPEG'
  | 'PNG'
  | 'WEBP';

export type _ImageSource = {
  __typename?: '_ImageSource';
  srcset: Scalars['String']['output'];
  /** Such as `image/avif`. */
  type: Scalars['String']['output'];
};

/** A copy of a picture, with the size that its URL serves. */
export type _ImageVariant = {
  __typename?: '_ImageVariant';
  height: Scalars['Int']['output'];
  url: Scalars['String']['output'];
  width: Scalars['Int']['output'];
};

export type _Occurrence = {
  __typename?: '_Occurrence';
  content: Content;
  /** A whole day, or an open end, lasts until 23:59:59 in `timeZone`. */
  end: Scalars['DateTime']['output'];
  /** The day on which it ends in `timeZone`. */
  endDate: Scalars['Date']['output'];
  openEnd: Scalars['Boolean']['output'];
  /** A whole day starts at midnight in `timeZone`. */
  start: Scalars['DateTime']['output'];
  /** The day on which it starts in `timeZone`. */
  startDate: Scalars['Date']['output'];
  timeZone: Scalars['String']['output'];
  wholeDay: Scalars['Boolean']['output'];
};

export type _OccurrenceConnection = {
  __typename?: '_OccurrenceConnection';
  edges: Array<_OccurrenceEdge>;
  nodes: Array<_Occurrence>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type _OccurrenceEdge = {
  __typename?: '_OccurrenceEdge';
  cursor: Scalars['String']['output'];
  node: _Occurrence;
};

export type _Redirect = {
  __typename?: '_Redirect';
  /** Null for a URL on another site. */
  content?: Maybe<Content>;
  /** The old path. It may end in a query, such as `/index.php?id=7`. */
  from: Scalars['String']['output'];
  /** The item's path, or a URL on another site. */
  to: Scalars['String']['output'];
};

export type _RedirectConnection = {
  __typename?: '_RedirectConnection';
  edges: Array<_RedirectEdge>;
  nodes: Array<_Redirect>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type _RedirectEdge = {
  __typename?: '_RedirectEdge';
  cursor: Scalars['String']['output'];
  node: _Redirect;
};

export type _ResponsiveImage = {
  __typename?: '_ResponsiveImage';
  height?: Maybe<Scalars['Int']['output']>;
  /** A tiny copy of the whole picture as a data URL, to show blurred while it loads. */
  placeholder?: Maybe<Scalars['String']['output']>;
  /** As it was asked for. By default as wide as the window, but no wider than the picture. */
  sizes: Scalars['String']['output'];
  /** For `<source>` elements: other formats, the smallest first. */
  sources: Array<_ImageSource>;
  src: Scalars['String']['output'];
  /** In the format of `src`. Null for a picture that cannot be scaled. */
  srcset?: Maybe<Scalars['String']['output']>;
  /** Of the widest copy. Null when the picture cannot be read. */
  width?: Maybe<Scalars['Int']['output']>;
};

export type _Schedule = {
  __typename?: '_Schedule';
  /** Its iCalendar file. */
  icalUrl: Scalars['String']['output'];
  /** The occurrence that a listing shows and sorts by: the next, or else the first. */
  listed: _Occurrence;
  /** The first occurrence that has not ended. Null once all have. */
  next?: Maybe<_Occurrence>;
  /** Those that have not ended at `from` and start before `until`. */
  occurrences: Array<_Occurrence>;
  /** It takes place more than once. */
  recurs: Scalars['Boolean']['output'];
  /** The zone in which it recurs and its days begin, such as `Europe/Berlin`. */
  timeZone: Scalars['String']['output'];
};


export type _ScheduleOccurrencesArgs = {
  first?: InputMaybe<Scalars['Int']['input']>;
  from?: InputMaybe<Scalars['DateTime']['input']>;
  until?: InputMaybe<Scalars['DateTime']['input']>;
};

export type _Seo = {
  __typename?: '_Seo';
  /** The page itself and its translations. Empty if it has none. */
  alternates: Array<_SeoAlternate>;
  /** A full URL, below the setting `frontendUrl` if there is one. */
  canonical: Scalars['String']['output'];
  description?: Maybe<Scalars['String']['output']>;
  /** All of the above as elements for `<head>`. */
  html: Scalars['String']['output'];
  /** The Open Graph image, or else the picture for a card. */
  image?: Maybe<ImageValue>;
  /** The page in the terms of schema.org. This JSON is safe to put in a script element as it is. */
  jsonLd: Scalars['String']['output'];
  /** The description, robots, Open Graph and Twitter tags. */
  meta: Array<_SeoMeta>;
  /** Search engines should leave the page out. */
  noindex: Scalars['Boolean']['output'];
  title: Scalars['String']['output'];
};

export type _SeoAlternate = {
  __typename?: '_SeoAlternate';
  /** For `hreflang`. */
  language: Scalars['String']['output'];
  url: Scalars['String']['output'];
};

/** A `<meta>` element, which has either a `name` or a `property`. */
export type _SeoMeta = {
  __typename?: '_SeoMeta';
  content: Scalars['String']['output'];
  name?: Maybe<Scalars['String']['output']>;
  property?: Maybe<Scalars['String']['output']>;
};

export type _SiteLogoInput = {
  /** In Base64. */
  data: Scalars['String']['input'];
  filename: Scalars['String']['input'];
};

export type _SiteScaleInput = {
  height: Scalars['Int']['input'];
  name: Scalars['String']['input'];
  width: Scalars['Int']['input'];
};

export type _SiteSettings = {
  __typename?: '_SiteSettings';
  defaultLanguage: Scalars['String']['output'];
  /** Language codes, the default one first. */
  languages: Array<Scalars['String']['output']>;
  /** The logo's URL. */
  logo?: Maybe<Scalars['String']['output']>;
  manyGroups: Scalars['Boolean']['output'];
  /** Volto lists users only after a search. */
  manyUsers: Scalars['Boolean']['output'];
  /** Menus show only items in the `menuStates`. */
  menuFiltersStates: Scalars['Boolean']['output'];
  menuReversed: Scalars['Boolean']['output'];
  /** With `false`, the main menu shows no items. */
  menuShowsContent: Scalars['Boolean']['output'];
  /** With `false`, the main menu shows only folders. */
  menuShowsPages: Scalars['Boolean']['output'];
  /** The index that orders the main menu. */
  menuSortOn: Scalars['String']['output'];
  menuStates: Array<Scalars['String']['output']>;
  /** The portal types that menus show. */
  menuTypes: Array<Scalars['String']['output']>;
  /** The text of `robots.txt`. */
  robotsText: Scalars['String']['output'];
  scales: Array<ModelScale>;
  /** `relevance`, or the index that orders the search page. */
  searchSortOn: Scalars['String']['output'];
  /** Visitors may create their own accounts. */
  selfRegistration: Scalars['Boolean']['output'];
  /** Such as `Europe/Berlin`. */
  timeZone: Scalars['String']['output'];
  title: Scalars['String']['output'];
  /** The portal types that the site's search page leaves out. */
  unsearchedTypes: Array<Scalars['String']['output']>;
};

/** `null` removes the logo, and brings back the defaults of `title` and `menuTypes`. */
export type _SiteSettingsInput = {
  defaultLanguage?: InputMaybe<Scalars['String']['input']>;
  languages?: InputMaybe<Array<Scalars['String']['input']>>;
  logo?: InputMaybe<_SiteLogoInput>;
  manyGroups?: InputMaybe<Scalars['Boolean']['input']>;
  manyUsers?: InputMaybe<Scalars['Boolean']['input']>;
  menuFiltersStates?: InputMaybe<Scalars['Boolean']['input']>;
  menuReversed?: InputMaybe<Scalars['Boolean']['input']>;
  menuShowsContent?: InputMaybe<Scalars['Boolean']['input']>;
  menuShowsPages?: InputMaybe<Scalars['Boolean']['input']>;
  menuSortOn?: InputMaybe<Scalars['String']['input']>;
  menuStates?: InputMaybe<Array<Scalars['String']['input']>>;
  menuTypes?: InputMaybe<Array<Scalars['String']['input']>>;
  robotsText?: InputMaybe<Scalars['String']['input']>;
  scales?: InputMaybe<Array<_SiteScaleInput>>;
  searchSortOn?: InputMaybe<Scalars['String']['input']>;
  selfRegistration?: InputMaybe<Scalars['Boolean']['input']>;
  timeZone?: InputMaybe<Scalars['String']['input']>;
  title?: InputMaybe<Scalars['String']['input']>;
  unsearchedTypes?: InputMaybe<Array<Scalars['String']['input']>>;
};



export type ResolverTypeWrapper<T> = Promise<T> | T;


export type ResolverWithResolve<TResult, TParent, TContext, TArgs> = {
  resolve: ResolverFn<TResult, TParent, TContext, TArgs>;
};
export type Resolver<TResult, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = ResolverFn<TResult, TParent, TContext, TArgs> | ResolverWithResolve<TResult, TParent, TContext, TArgs>;

export type ResolverFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => Promise<TResult> | TResult;

export type SubscriptionSubscribeFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => AsyncIterable<TResult> | Promise<AsyncIterable<TResult>>;

export type SubscriptionResolveFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

export interface SubscriptionSubscriberObject<TResult, TKey extends string, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<{ [key in TKey]: TResult }, TParent, TContext, TArgs>;
  resolve?: SubscriptionResolveFn<TResult, { [key in TKey]: TResult }, TContext, TArgs>;
}

export interface SubscriptionResolverObject<TResult, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<any, TParent, TContext, TArgs>;
  resolve: SubscriptionResolveFn<TResult, any, TContext, TArgs>;
}

export type SubscriptionObject<TResult, TKey extends string, TParent, TContext, TArgs> =
  | SubscriptionSubscriberObject<TResult, TKey, TParent, TContext, TArgs>
  | SubscriptionResolverObject<TResult, TParent, TContext, TArgs>;

export type SubscriptionResolver<TResult, TKey extends string, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> =
  | ((...args: any[]) => SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>)
  | SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>;

export type TypeResolveFn<TTypes, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (
  parent: TParent,
  context: TContext,
  info: GraphQLResolveInfo
) => Maybe<TTypes> | Promise<Maybe<TTypes>>;

export type IsTypeOfResolverFn<T = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (obj: T, context: TContext, info: GraphQLResolveInfo) => boolean | Promise<boolean>;

export type NextResolverFn<T> = () => Promise<T>;

export type DirectiveResolverFn<TResult = Record<PropertyKey, never>, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = (
  next: NextResolverFn<TResult>,
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;




/** Mapping of interface types */
export type ResolversInterfaceTypes<_RefType extends Record<string, unknown>> = {
  Content: never;
  _BodyBlock: never;
};

/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  ApiToken: ResolverTypeWrapper<ApiToken>;
  Block: ResolverTypeWrapper<BlockSource>;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  BooleanFilter: BooleanFilter;
  Content: ResolverTypeWrapper<Item>;
  ContentChange: ResolverTypeWrapper<SeenChange>;
  ContentChangeKind: ContentChangeKind;
  ContentChangePage: ResolverTypeWrapper<Omit<ContentChangePage, 'nodes'> & { nodes: Array<ResolversTypes['ContentChange']> }>;
  ContentConnection: ResolverTypeWrapper<Connection>;
  ContentEdge: ResolverTypeWrapper<Omit<ContentEdge, 'node'> & { node: ResolversTypes['Content'] }>;
  ContentFilter: ContentFilter;
  ContentModel: ResolverTypeWrapper<Plan>;
  ContentOrder: ContentOrder;
  ContentVersion: ResolverTypeWrapper<VersionSource>;
  Criterion: Criterion;
  Date: ResolverTypeWrapper<Scalars['Date']['output']>;
  DateFilter: DateFilter;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  DateTimeFilter: DateTimeFilter;
  Decimal: ResolverTypeWrapper<Scalars['Decimal']['output']>;
  DecimalFilter: DecimalFilter;
  DeletionPreview: ResolverTypeWrapper<Omit<DeletionPreview, 'linkedFrom'> & { linkedFrom: Array<ResolversTypes['Content']> }>;
  Direction: Direction;
  Editing: ResolverTypeWrapper<Item>;
  FacetCount: ResolverTypeWrapper<FacetCount>;
  Facets: ResolverTypeWrapper<Counted>;
  FileValue: ResolverTypeWrapper<FileSource>;
  FileValueInput: FileValueInput;
  Float: ResolverTypeWrapper<Scalars['Float']['output']>;
  FloatFilter: FloatFilter;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  IDFilter: IdFilter;
  ImageScale: ResolverTypeWrapper<ImageScale>;
  ImageValue: ResolverTypeWrapper<FileSource>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  IntFilter: IntFilter;
  JSON: ResolverTypeWrapper<Scalars['JSON']['output']>;
  LocalRoles: ResolverTypeWrapper<LocalRoles>;
  LocalRolesInput: LocalRolesInput;
  LocalSharing: ResolverTypeWrapper<LocalSharing>;
  ModelField: ResolverTypeWrapper<ModelField>;
  ModelFieldInput: ModelFieldInput;
  ModelFieldset: ResolverTypeWrapper<ModelFieldset>;
  ModelScale: ResolverTypeWrapper<ModelScale>;
  ModelTerm: ResolverTypeWrapper<ModelTerm>;
  ModelType: ResolverTypeWrapper<PlannedType>;
  ModelTypeInput: ModelTypeInput;
  ModelWorkflow: ResolverTypeWrapper<ModelWorkflow>;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  NameChanges: NameChanges;
  NavigationItem: ResolverTypeWrapper<MenuEntry>;
  OrderEnd: OrderEnd;
  PageInfo: ResolverTypeWrapper<PageInfo>;
  PathFilter: PathFilter;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  RelationFilter: RelationFilter;
  RichText: ResolverTypeWrapper<RichTextSource>;
  Route: ResolverTypeWrapper<Omit<Route, 'content'> & { content?: Maybe<ResolversTypes['Content']> }>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
  StringFilter: StringFilter;
  StringListFilter: StringListFilter;
  Subscription: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Time: ResolverTypeWrapper<Scalars['Time']['output']>;
  TimeFilter: TimeFilter;
  Upload: ResolverTypeWrapper<Scalars['Upload']['output']>;
  UrlAlias: ResolverTypeWrapper<UrlAlias>;
  UrlAliasInput: UrlAliasInput;
  UrlAliasPage: ResolverTypeWrapper<UrlAliasPage>;
  UserAccount: ResolverTypeWrapper<Profile>;
  UserAccountInput: UserAccountInput;
  UserGroup: ResolverTypeWrapper<Group>;
  UserGroupInput: UserGroupInput;
  WorkflowHistoryEntry: ResolverTypeWrapper<WorkflowHistoryEntry>;
  _BlockStyle: ResolverTypeWrapper<_BlockStyle>;
  _Body: ResolverTypeWrapper<Page>;
  _BodyBlock: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['_BodyBlock']>;
  _ContentLock: ResolverTypeWrapper<_ContentLock>;
  _Findings: ResolverTypeWrapper<FindingsPage>;
  _Heading: ResolverTypeWrapper<_Heading>;
  _Hit: ResolverTypeWrapper<Hit>;
  _ImageFit: _ImageFit;
  _ImageFormat: _ImageFormat;
  _ImageSource: ResolverTypeWrapper<_ImageSource>;
  _ImageVariant: ResolverTypeWrapper<_ImageVariant>;
  _Occurrence: ResolverTypeWrapper<Occurrence>;
  _OccurrenceConnection: ResolverTypeWrapper<CalendarPage>;
  _OccurrenceEdge: ResolverTypeWrapper<Omit<_OccurrenceEdge, 'node'> & { node: ResolversTypes['_Occurrence'] }>;
  _Redirect: ResolverTypeWrapper<ListedRedirect>;
  _RedirectConnection: ResolverTypeWrapper<RedirectPage>;
  _RedirectEdge: ResolverTypeWrapper<Omit<_RedirectEdge, 'node'> & { node: ResolversTypes['_Redirect'] }>;
  _ResponsiveImage: ResolverTypeWrapper<_ResponsiveImage>;
  _Schedule: ResolverTypeWrapper<Schedule>;
  _Seo: ResolverTypeWrapper<ItemSeo>;
  _SeoAlternate: ResolverTypeWrapper<_SeoAlternate>;
  _SeoMeta: ResolverTypeWrapper<_SeoMeta>;
  _SiteLogoInput: _SiteLogoInput;
  _SiteScaleInput: _SiteScaleInput;
  _SiteSettings: ResolverTypeWrapper<Settings>;
  _SiteSettingsInput: _SiteSettingsInput;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  ApiToken: ApiToken;
  Block: BlockSource;
  Boolean: Scalars['Boolean']['output'];
  BooleanFilter: BooleanFilter;
  Content: Item;
  ContentChange: SeenChange;
  ContentChangePage: Omit<ContentChangePage, 'nodes'> & { nodes: Array<ResolversParentTypes['ContentChange']> };
  ContentConnection: Connection;
  ContentEdge: Omit<ContentEdge, 'node'> & { node: ResolversParentTypes['Content'] };
  ContentFilter: ContentFilter;
  ContentModel: Plan;
  ContentOrder: ContentOrder;
  ContentVersion: VersionSource;
  Criterion: Criterion;
  Date: Scalars['Date']['output'];
  DateFilter: DateFilter;
  DateTime: Scalars['DateTime']['output'];
  DateTimeFilter: DateTimeFilter;
  Decimal: Scalars['Decimal']['output'];
  DecimalFilter: DecimalFilter;
  DeletionPreview: Omit<DeletionPreview, 'linkedFrom'> & { linkedFrom: Array<ResolversParentTypes['Content']> };
  Editing: Item;
  FacetCount: FacetCount;
  Facets: Counted;
  FileValue: FileSource;
  FileValueInput: FileValueInput;
  Float: Scalars['Float']['output'];
  FloatFilter: FloatFilter;
  ID: Scalars['ID']['output'];
  IDFilter: IdFilter;
  ImageScale: ImageScale;
  ImageValue: FileSource;
  Int: Scalars['Int']['output'];
  IntFilter: IntFilter;
  JSON: Scalars['JSON']['output'];
  LocalRoles: LocalRoles;
  LocalRolesInput: LocalRolesInput;
  LocalSharing: LocalSharing;
  ModelField: ModelField;
  ModelFieldInput: ModelFieldInput;
  ModelFieldset: ModelFieldset;
  ModelScale: ModelScale;
  ModelTerm: ModelTerm;
  ModelType: PlannedType;
  ModelTypeInput: ModelTypeInput;
  ModelWorkflow: ModelWorkflow;
  Mutation: Record<PropertyKey, never>;
  NameChanges: NameChanges;
  NavigationItem: MenuEntry;
  PageInfo: PageInfo;
  PathFilter: PathFilter;
  Query: Record<PropertyKey, never>;
  RelationFilter: RelationFilter;
  RichText: RichTextSource;
  Route: Omit<Route, 'content'> & { content?: Maybe<ResolversParentTypes['Content']> };
  String: Scalars['String']['output'];
  StringFilter: StringFilter;
  StringListFilter: StringListFilter;
  Subscription: Record<PropertyKey, never>;
  Time: Scalars['Time']['output'];
  TimeFilter: TimeFilter;
  Upload: Scalars['Upload']['output'];
  UrlAlias: UrlAlias;
  UrlAliasInput: UrlAliasInput;
  UrlAliasPage: UrlAliasPage;
  UserAccount: Profile;
  UserAccountInput: UserAccountInput;
  UserGroup: Group;
  UserGroupInput: UserGroupInput;
  WorkflowHistoryEntry: WorkflowHistoryEntry;
  _BlockStyle: _BlockStyle;
  _Body: Page;
  _BodyBlock: ResolversInterfaceTypes<ResolversParentTypes>['_BodyBlock'];
  _ContentLock: _ContentLock;
  _Findings: FindingsPage;
  _Heading: _Heading;
  _Hit: Hit;
  _ImageSource: _ImageSource;
  _ImageVariant: _ImageVariant;
  _Occurrence: Occurrence;
  _OccurrenceConnection: CalendarPage;
  _OccurrenceEdge: Omit<_OccurrenceEdge, 'node'> & { node: ResolversParentTypes['_Occurrence'] };
  _Redirect: ListedRedirect;
  _RedirectConnection: RedirectPage;
  _RedirectEdge: Omit<_RedirectEdge, 'node'> & { node: ResolversParentTypes['_Redirect'] };
  _ResponsiveImage: _ResponsiveImage;
  _Schedule: Schedule;
  _Seo: ItemSeo;
  _SeoAlternate: _SeoAlternate;
  _SeoMeta: _SeoMeta;
  _SiteLogoInput: _SiteLogoInput;
  _SiteScaleInput: _SiteScaleInput;
  _SiteSettings: Settings;
  _SiteSettingsInput: _SiteSettingsInput;
};

export type ApiTokenResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ApiToken'] = ResolversParentTypes['ApiToken']> = {
  created?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  expires?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  secret?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  userId?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type BlockResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Block'] = ResolversParentTypes['Block']> = {
  blocks?: Resolver<Array<ResolversTypes['Block']>, ParentType, ContextType>;
  data?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  references?: Resolver<Array<ResolversTypes['Content']>, ParentType, ContextType>;
  results?: Resolver<Maybe<ResolversTypes['ContentConnection']>, ParentType, ContextType, RequireFields<BlockResultsArgs, 'first'>>;
  text?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  type?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ContentResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Content'] = ResolversParentTypes['Content']> = {
  __resolveType: TypeResolveFn<null, ParentType, ContextType>;
  _body?: Resolver<ResolversTypes['_Body'], ParentType, ContextType, Partial<Content_BodyArgs>>;
  _image?: Resolver<Maybe<ResolversTypes['ImageValue']>, ParentType, ContextType>;
  _next?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType>;
  _previous?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType>;
  _schedule?: Resolver<Maybe<ResolversTypes['_Schedule']>, ParentType, ContextType>;
  _seo?: Resolver<ResolversTypes['_Seo'], ParentType, ContextType>;
  backlinks?: Resolver<ResolversTypes['ContentConnection'], ParentType, ContextType, RequireFields<ContentBacklinksArgs, 'first'>>;
  blocks?: Resolver<Array<ResolversTypes['Block']>, ParentType, ContextType>;
  breadcrumbs?: Resolver<Array<ResolversTypes['Content']>, ParentType, ContextType>;
  children?: Resolver<ResolversTypes['ContentConnection'], ParentType, ContextType, RequireFields<ContentChildrenArgs, 'first'>>;
  created?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  creators?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  defaultPage?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  effective?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  expires?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  language?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  modified?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  parent?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType>;
  path?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  portalType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  reviewState?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  revision?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  shortName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  subjects?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  translations?: Resolver<Array<ResolversTypes['Content']>, ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ContentChangeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ContentChange'] = ResolversParentTypes['ContentChange']> = {
  at?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  content?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['ContentChangeKind'], ParentType, ContextType>;
  path?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  portalType?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  previousPath?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  revision?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  transition?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  uid?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type ContentChangePageResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ContentChangePage'] = ResolversParentTypes['ContentChangePage']> = {
  hasMore?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['ContentChange']>, ParentType, ContextType>;
  revision?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ContentConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ContentConnection'] = ResolversParentTypes['ContentConnection']> = {
  edges?: Resolver<Array<ResolversTypes['ContentEdge']>, ParentType, ContextType>;
  facets?: Resolver<ResolversTypes['Facets'], ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Content']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ContentEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ContentEdge'] = ResolversParentTypes['ContentEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Content'], ParentType, ContextType>;
};

export type ContentModelResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ContentModel'] = ResolversParentTypes['ContentModel']> = {
  scales?: Resolver<Array<ResolversTypes['ModelScale']>, ParentType, ContextType>;
  type?: Resolver<Maybe<ResolversTypes['ModelType']>, ParentType, ContextType, RequireFields<ContentModelTypeArgs, 'portalType'>>;
  types?: Resolver<Array<ResolversTypes['ModelType']>, ParentType, ContextType>;
};

export type ContentVersionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ContentVersion'] = ResolversParentTypes['ContentVersion']> = {
  actor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  at?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  comment?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  content?: Resolver<ResolversTypes['Content'], ParentType, ContextType>;
  number?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export interface DateScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Date'], any> {
  name: 'Date';
}

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export interface DecimalScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Decimal'], any> {
  name: 'Decimal';
}

export type DeletionPreviewResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeletionPreview'] = ResolversParentTypes['DeletionPreview']> = {
  inside?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  linkedFrom?: Resolver<Array<ResolversTypes['Content']>, ParentType, ContextType>;
};

export type EditingResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Editing'] = ResolversParentTypes['Editing']> = {
  addableTypes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  aliases?: Resolver<Maybe<Array<ResolversTypes['UrlAlias']>>, ParentType, ContextType>;
  canCheckOut?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  canDelete?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  canModify?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  deletionPreview?: Resolver<ResolversTypes['DeletionPreview'], ParentType, ContextType>;
  layout?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  lock?: Resolver<Maybe<ResolversTypes['_ContentLock']>, ParentType, ContextType>;
  sharing?: Resolver<Maybe<ResolversTypes['LocalSharing']>, ParentType, ContextType, Partial<EditingSharingArgs>>;
  terms?: Resolver<Maybe<Array<ResolversTypes['ModelTerm']>>, ParentType, ContextType, RequireFields<EditingTermsArgs, 'field'>>;
  transitions?: Resolver<Array<ResolversTypes['ModelTerm']>, ParentType, ContextType>;
  versions?: Resolver<Maybe<Array<ResolversTypes['ContentVersion']>>, ParentType, ContextType>;
  workflowHistory?: Resolver<Array<ResolversTypes['WorkflowHistoryEntry']>, ParentType, ContextType>;
  workingCopy?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType>;
  workingCopyOf?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType>;
};

export type FacetCountResolvers<ContextType = Context, ParentType extends ResolversParentTypes['FacetCount'] = ResolversParentTypes['FacetCount']> = {
  count?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  value?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type FacetsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Facets'] = ResolversParentTypes['Facets']> = {
  creators?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  field?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType, RequireFields<FacetsFieldArgs, 'name'>>;
  language?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  months?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType, RequireFields<FacetsMonthsArgs, 'field'>>;
  portalType?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  reviewState?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  subjects?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  years?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType, RequireFields<FacetsYearsArgs, 'field'>>;
};

export type FileValueResolvers<ContextType = Context, ParentType extends ResolversParentTypes['FileValue'] = ResolversParentTypes['FileValue']> = {
  contentType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  filename?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  size?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ImageScaleResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ImageScale'] = ResolversParentTypes['ImageScale']> = {
  height?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  width?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ImageValueResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ImageValue'] = ResolversParentTypes['ImageValue']> = {
  contentType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  filename?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  height?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  placeholder?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  responsive?: Resolver<Maybe<ResolversTypes['_ResponsiveImage']>, ParentType, ContextType, Partial<ImageValueResponsiveArgs>>;
  scale?: Resolver<Maybe<ResolversTypes['ImageScale']>, ParentType, ContextType, RequireFields<ImageValueScaleArgs, 'name'>>;
  scales?: Resolver<Array<ResolversTypes['ImageScale']>, ParentType, ContextType>;
  size?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  srcset?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  variant?: Resolver<Maybe<ResolversTypes['_ImageVariant']>, ParentType, ContextType, RequireFields<ImageValueVariantArgs, 'fit'>>;
  width?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export interface JsonScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['JSON'], any> {
  name: 'JSON';
}

export type LocalRolesResolvers<ContextType = Context, ParentType extends ResolversParentTypes['LocalRoles'] = ResolversParentTypes['LocalRoles']> = {
  acquiredRoles?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  globalRoles?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  isGroup?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  principal?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  roles?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type LocalSharingResolvers<ContextType = Context, ParentType extends ResolversParentTypes['LocalSharing'] = ResolversParentTypes['LocalSharing']> = {
  availableRoles?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  entries?: Resolver<Array<ResolversTypes['LocalRoles']>, ParentType, ContextType>;
  inherit?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type ModelFieldResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ModelField'] = ResolversParentTypes['ModelField']> = {
  behavior?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  fieldset?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  graphqlName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  inferred?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  mode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  omitted?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  primary?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  readPermission?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  required?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  terms?: Resolver<Maybe<Array<ResolversTypes['ModelTerm']>>, ParentType, ContextType>;
  title?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  vocabulary?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  widget?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  writePermission?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type ModelFieldsetResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ModelFieldset'] = ResolversParentTypes['ModelFieldset']> = {
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  fields?: Resolver<Array<ResolversTypes['ModelField']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ModelScaleResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ModelScale'] = ResolversParentTypes['ModelScale']> = {
  height?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  width?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ModelTermResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ModelTerm'] = ResolversParentTypes['ModelTerm']> = {
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  token?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ModelTypeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ModelType'] = ResolversParentTypes['ModelType']> = {
  allowedContentTypes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  behaviors?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  fields?: Resolver<Array<ResolversTypes['ModelField']>, ParentType, ContextType>;
  fieldsets?: Resolver<Array<ResolversTypes['ModelFieldset']>, ParentType, ContextType>;
  folderish?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  graphqlName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  portalType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  workflow?: Resolver<Maybe<ResolversTypes['ModelWorkflow']>, ParentType, ContextType>;
};

export type ModelWorkflowResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ModelWorkflow'] = ResolversParentTypes['ModelWorkflow']> = {
  initialState?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  states?: Resolver<Array<ResolversTypes['ModelTerm']>, ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type MutationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  addAliases?: Resolver<ResolversTypes['Int'], ParentType, ContextType, RequireFields<MutationAddAliasesArgs, 'aliases'>>;
  addApiToken?: Resolver<ResolversTypes['ApiToken'], ParentType, ContextType, RequireFields<MutationAddApiTokenArgs, 'title'>>;
  addField?: Resolver<ResolversTypes['ModelType'], ParentType, ContextType, RequireFields<MutationAddFieldArgs, 'input' | 'kind' | 'name' | 'portalType'>>;
  addGroup?: Resolver<ResolversTypes['UserGroup'], ParentType, ContextType, RequireFields<MutationAddGroupArgs, 'id' | 'input'>>;
  addType?: Resolver<ResolversTypes['ModelType'], ParentType, ContextType, RequireFields<MutationAddTypeArgs, 'input' | 'title'>>;
  addUser?: Resolver<ResolversTypes['UserAccount'], ParentType, ContextType, RequireFields<MutationAddUserArgs, 'id' | 'input' | 'invite'>>;
  changeField?: Resolver<ResolversTypes['ModelType'], ParentType, ContextType, RequireFields<MutationChangeFieldArgs, 'input' | 'name' | 'portalType'>>;
  changeGroup?: Resolver<ResolversTypes['UserGroup'], ParentType, ContextType, RequireFields<MutationChangeGroupArgs, 'id' | 'input'>>;
  changeLayout?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, RequireFields<MutationChangeLayoutArgs, 'layout'>>;
  changeSettings?: Resolver<ResolversTypes['_SiteSettings'], ParentType, ContextType, RequireFields<MutationChangeSettingsArgs, 'input'>>;
  changeType?: Resolver<ResolversTypes['ModelType'], ParentType, ContextType, RequireFields<MutationChangeTypeArgs, 'input' | 'portalType'>>;
  changeUser?: Resolver<ResolversTypes['UserAccount'], ParentType, ContextType, RequireFields<MutationChangeUserArgs, 'id' | 'input'>>;
  checkInContent?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, Partial<MutationCheckInContentArgs>>;
  checkOutContent?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, Partial<MutationCheckOutContentArgs>>;
  copyContent?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, RequireFields<MutationCopyContentArgs, 'to'>>;
  deleteContent?: Resolver<ResolversTypes['ID'], ParentType, ContextType, Partial<MutationDeleteContentArgs>>;
  discardWorkingCopy?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, Partial<MutationDiscardWorkingCopyArgs>>;
  linkTranslation?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, RequireFields<MutationLinkTranslationArgs, 'to'>>;
  lockContent?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, RequireFields<MutationLockContentArgs, 'seconds' | 'stealable'>>;
  login?: Resolver<ResolversTypes['String'], ParentType, ContextType, RequireFields<MutationLoginArgs, 'login' | 'password'>>;
  logout?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  moveContent?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, RequireFields<MutationMoveContentArgs, 'to'>>;
  removeAliases?: Resolver<ResolversTypes['Int'], ParentType, ContextType, RequireFields<MutationRemoveAliasesArgs, 'paths'>>;
  removeField?: Resolver<ResolversTypes['ModelType'], ParentType, ContextType, RequireFields<MutationRemoveFieldArgs, 'name' | 'portalType'>>;
  removeFieldset?: Resolver<ResolversTypes['ModelType'], ParentType, ContextType, RequireFields<MutationRemoveFieldsetArgs, 'name' | 'portalType'>>;
  removeGroup?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationRemoveGroupArgs, 'id'>>;
  removeType?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationRemoveTypeArgs, 'portalType'>>;
  removeUser?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationRemoveUserArgs, 'id'>>;
  renameContent?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, RequireFields<MutationRenameContentArgs, 'shortName'>>;
  renewLogin?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  reorderContent?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, Partial<MutationReorderContentArgs>>;
  requestPasswordReset?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationRequestPasswordResetArgs, 'login'>>;
  resetPassword?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationResetPasswordArgs, 'login' | 'password' | 'token'>>;
  revertContent?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, RequireFields<MutationRevertContentArgs, 'version'>>;
  revokeApiToken?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationRevokeApiTokenArgs, 'id'>>;
  saveFieldset?: Resolver<ResolversTypes['ModelType'], ParentType, ContextType, RequireFields<MutationSaveFieldsetArgs, 'name' | 'portalType'>>;
  sendContactMessage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationSendContactMessageArgs, 'from' | 'message'>>;
  shareContent?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, Partial<MutationShareContentArgs>>;
  sortChildren?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, RequireFields<MutationSortChildrenArgs, 'orderBy'>>;
  transitionContent?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, RequireFields<MutationTransitionContentArgs, 'transition'>>;
  unlinkTranslation?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, RequireFields<MutationUnlinkTranslationArgs, 'language'>>;
  unlockContent?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, RequireFields<MutationUnlockContentArgs, 'force'>>;
};

export type NavigationItemResolvers<ContextType = Context, ParentType extends ResolversParentTypes['NavigationItem'] = ResolversParentTypes['NavigationItem']> = {
  children?: Resolver<Array<ResolversTypes['NavigationItem']>, ParentType, ContextType>;
  content?: Resolver<ResolversTypes['Content'], ParentType, ContextType>;
  path?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  targetUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type PageInfoResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PageInfo'] = ResolversParentTypes['PageInfo']> = {
  endCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hasNextPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  hasPreviousPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  startCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type QueryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  _find?: Resolver<ResolversTypes['_Findings'], ParentType, ContextType, RequireFields<Query_FindArgs, 'first' | 'text'>>;
  _occurrences?: Resolver<ResolversTypes['_OccurrenceConnection'], ParentType, ContextType, RequireFields<Query_OccurrencesArgs, 'first' | 'from'>>;
  _redirects?: Resolver<ResolversTypes['_RedirectConnection'], ParentType, ContextType, RequireFields<Query_RedirectsArgs, 'first'>>;
  _site?: Resolver<ResolversTypes['_SiteSettings'], ParentType, ContextType>;
  _suggest?: Resolver<Array<ResolversTypes['Content']>, ParentType, ContextType, RequireFields<Query_SuggestArgs, 'first' | 'text'>>;
  aliases?: Resolver<ResolversTypes['UrlAliasPage'], ParentType, ContextType, RequireFields<QueryAliasesArgs, 'first' | 'offset'>>;
  apiTokens?: Resolver<Array<ResolversTypes['ApiToken']>, ParentType, ContextType>;
  changes?: Resolver<ResolversTypes['ContentChangePage'], ParentType, ContextType, RequireFields<QueryChangesArgs, 'first'>>;
  content?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, Partial<QueryContentArgs>>;
  editing?: Resolver<Maybe<ResolversTypes['Editing']>, ParentType, ContextType, Partial<QueryEditingArgs>>;
  me?: Resolver<Maybe<ResolversTypes['UserAccount']>, ParentType, ContextType>;
  model?: Resolver<ResolversTypes['ContentModel'], ParentType, ContextType>;
  navigation?: Resolver<Array<ResolversTypes['NavigationItem']>, ParentType, ContextType, RequireFields<QueryNavigationArgs, 'depth' | 'path'>>;
  roles?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  route?: Resolver<Maybe<ResolversTypes['Route']>, ParentType, ContextType, RequireFields<QueryRouteArgs, 'path'>>;
  search?: Resolver<ResolversTypes['ContentConnection'], ParentType, ContextType, RequireFields<QuerySearchArgs, 'first'>>;
  searchByCriteria?: Resolver<ResolversTypes['ContentConnection'], ParentType, ContextType, RequireFields<QuerySearchByCriteriaArgs, 'criteria' | 'first' | 'path'>>;
  userAccount?: Resolver<Maybe<ResolversTypes['UserAccount']>, ParentType, ContextType, RequireFields<QueryUserAccountArgs, 'id'>>;
  userAccounts?: Resolver<Array<ResolversTypes['UserAccount']>, ParentType, ContextType, RequireFields<QueryUserAccountsArgs, 'first' | 'offset'>>;
  userGroups?: Resolver<Array<ResolversTypes['UserGroup']>, ParentType, ContextType, Partial<QueryUserGroupsArgs>>;
  vocabulary?: Resolver<Array<ResolversTypes['ModelTerm']>, ParentType, ContextType, RequireFields<QueryVocabularyArgs, 'name'>>;
};

export type RichTextResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RichText'] = ResolversParentTypes['RichText']> = {
  contentType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  html?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  raw?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  text?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type RouteResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Route'] = ResolversParentTypes['Route']> = {
  content?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType>;
  redirectTo?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SubscriptionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Subscription'] = ResolversParentTypes['Subscription']> = {
  changes?: SubscriptionResolver<ResolversTypes['ContentChange'], "changes", ParentType, ContextType, Partial<SubscriptionChangesArgs>>;
};

export interface TimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Time'], any> {
  name: 'Time';
}

export interface UploadScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Upload'], any> {
  name: 'Upload';
}

export type UrlAliasResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UrlAlias'] = ResolversParentTypes['UrlAlias']> = {
  at?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  manual?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  path?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  redirectTo?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type UrlAliasPageResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UrlAliasPage'] = ResolversParentTypes['UrlAliasPage']> = {
  nodes?: Resolver<Array<ResolversTypes['UrlAlias']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type UserAccountResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UserAccount'] = ResolversParentTypes['UserAccount']> = {
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  email?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  fullname?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  groups?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  homePage?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  location?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  login?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  portrait?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  roles?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type UserGroupResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UserGroup'] = ResolversParentTypes['UserGroup']> = {
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  email?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  members?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  roles?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type WorkflowHistoryEntryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['WorkflowHistoryEntry'] = ResolversParentTypes['WorkflowHistoryEntry']> = {
  actor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  at?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  comment?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  transition?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type _BlockStyleResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_BlockStyle'] = ResolversParentTypes['_BlockStyle']> = {
  align?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  size?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  theme?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  variation?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  width?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type _BodyResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_Body'] = ResolversParentTypes['_Body']> = {
  blocks?: Resolver<Array<ResolversTypes['_BodyBlock']>, ParentType, ContextType>;
  hasTitle?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  headings?: Resolver<Array<ResolversTypes['_Heading']>, ParentType, ContextType>;
  html?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  markdown?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  text?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type _BodyBlockResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_BodyBlock'] = ResolversParentTypes['_BodyBlock']> = {
  __resolveType: TypeResolveFn<null, ParentType, ContextType>;
  data?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  html?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  key?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  markdown?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  style?: Resolver<ResolversTypes['_BlockStyle'], ParentType, ContextType>;
  text?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  type?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type _ContentLockResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_ContentLock'] = ResolversParentTypes['_ContentLock']> = {
  expires?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  holder?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  stealable?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type _FindingsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_Findings'] = ResolversParentTypes['_Findings']> = {
  didYouMean?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  facets?: Resolver<ResolversTypes['Facets'], ParentType, ContextType>;
  hits?: Resolver<Array<ResolversTypes['_Hit']>, ParentType, ContextType>;
  isPartial?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type _HeadingResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_Heading'] = ResolversParentTypes['_Heading']> = {
  anchor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  level?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  text?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type _HitResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_Hit'] = ResolversParentTypes['_Hit']> = {
  content?: Resolver<ResolversTypes['Content'], ParentType, ContextType>;
  score?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  snippet?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type _ImageSourceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_ImageSource'] = ResolversParentTypes['_ImageSource']> = {
  srcset?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  type?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type _ImageVariantResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_ImageVariant'] = ResolversParentTypes['_ImageVariant']> = {
  height?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  width?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type _OccurrenceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_Occurrence'] = ResolversParentTypes['_Occurrence']> = {
  content?: Resolver<ResolversTypes['Content'], ParentType, ContextType>;
  end?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  endDate?: Resolver<ResolversTypes['Date'], ParentType, ContextType>;
  openEnd?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  start?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  startDate?: Resolver<ResolversTypes['Date'], ParentType, ContextType>;
  timeZone?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  wholeDay?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type _OccurrenceConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_OccurrenceConnection'] = ResolversParentTypes['_OccurrenceConnection']> = {
  edges?: Resolver<Array<ResolversTypes['_OccurrenceEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['_Occurrence']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type _OccurrenceEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_OccurrenceEdge'] = ResolversParentTypes['_OccurrenceEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['_Occurrence'], ParentType, ContextType>;
};

export type _RedirectResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_Redirect'] = ResolversParentTypes['_Redirect']> = {
  content?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType>;
  from?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  to?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type _RedirectConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_RedirectConnection'] = ResolversParentTypes['_RedirectConnection']> = {
  edges?: Resolver<Array<ResolversTypes['_RedirectEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['_Redirect']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type _RedirectEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_RedirectEdge'] = ResolversParentTypes['_RedirectEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['_Redirect'], ParentType, ContextType>;
};

export type _ResponsiveImageResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_ResponsiveImage'] = ResolversParentTypes['_ResponsiveImage']> = {
  height?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  placeholder?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  sizes?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  sources?: Resolver<Array<ResolversTypes['_ImageSource']>, ParentType, ContextType>;
  src?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  srcset?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  width?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type _ScheduleResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_Schedule'] = ResolversParentTypes['_Schedule']> = {
  icalUrl?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  listed?: Resolver<ResolversTypes['_Occurrence'], ParentType, ContextType>;
  next?: Resolver<Maybe<ResolversTypes['_Occurrence']>, ParentType, ContextType>;
  occurrences?: Resolver<Array<ResolversTypes['_Occurrence']>, ParentType, ContextType, RequireFields<_ScheduleOccurrencesArgs, 'first'>>;
  recurs?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  timeZone?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type _SeoResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_Seo'] = ResolversParentTypes['_Seo']> = {
  alternates?: Resolver<Array<ResolversTypes['_SeoAlternate']>, ParentType, ContextType>;
  canonical?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  html?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  image?: Resolver<Maybe<ResolversTypes['ImageValue']>, ParentType, ContextType>;
  jsonLd?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  meta?: Resolver<Array<ResolversTypes['_SeoMeta']>, ParentType, ContextType>;
  noindex?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type _SeoAlternateResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_SeoAlternate'] = ResolversParentTypes['_SeoAlternate']> = {
  language?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type _SeoMetaResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_SeoMeta'] = ResolversParentTypes['_SeoMeta']> = {
  content?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  property?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type _SiteSettingsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['_SiteSettings'] = ResolversParentTypes['_SiteSettings']> = {
  defaultLanguage?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  languages?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  logo?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  manyGroups?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  manyUsers?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  menuFiltersStates?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  menuReversed?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  menuShowsContent?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  menuShowsPages?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  menuSortOn?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  menuStates?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  menuTypes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  robotsText?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  scales?: Resolver<Array<ResolversTypes['ModelScale']>, ParentType, ContextType>;
  searchSortOn?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  selfRegistration?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  timeZone?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  unsearchedTypes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type Resolvers<ContextType = Context> = {
  ApiToken?: ApiTokenResolvers<ContextType>;
  Block?: BlockResolvers<ContextType>;
  Content?: ContentResolvers<ContextType>;
  ContentChange?: ContentChangeResolvers<ContextType>;
  ContentChangePage?: ContentChangePageResolvers<ContextType>;
  ContentConnection?: ContentConnectionResolvers<ContextType>;
  ContentEdge?: ContentEdgeResolvers<ContextType>;
  ContentModel?: ContentModelResolvers<ContextType>;
  ContentVersion?: ContentVersionResolvers<ContextType>;
  Date?: GraphQLScalarType;
  DateTime?: GraphQLScalarType;
  Decimal?: GraphQLScalarType;
  DeletionPreview?: DeletionPreviewResolvers<ContextType>;
  Editing?: EditingResolvers<ContextType>;
  FacetCount?: FacetCountResolvers<ContextType>;
  Facets?: FacetsResolvers<ContextType>;
  FileValue?: FileValueResolvers<ContextType>;
  ImageScale?: ImageScaleResolvers<ContextType>;
  ImageValue?: ImageValueResolvers<ContextType>;
  JSON?: GraphQLScalarType;
  LocalRoles?: LocalRolesResolvers<ContextType>;
  LocalSharing?: LocalSharingResolvers<ContextType>;
  ModelField?: ModelFieldResolvers<ContextType>;
  ModelFieldset?: ModelFieldsetResolvers<ContextType>;
  ModelScale?: ModelScaleResolvers<ContextType>;
  ModelTerm?: ModelTermResolvers<ContextType>;
  ModelType?: ModelTypeResolvers<ContextType>;
  ModelWorkflow?: ModelWorkflowResolvers<ContextType>;
  Mutation?: MutationResolvers<ContextType>;
  NavigationItem?: NavigationItemResolvers<ContextType>;
  PageInfo?: PageInfoResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  RichText?: RichTextResolvers<ContextType>;
  Route?: RouteResolvers<ContextType>;
  Subscription?: SubscriptionResolvers<ContextType>;
  Time?: GraphQLScalarType;
  Upload?: GraphQLScalarType;
  UrlAlias?: UrlAliasResolvers<ContextType>;
  UrlAliasPage?: UrlAliasPageResolvers<ContextType>;
  UserAccount?: UserAccountResolvers<ContextType>;
  UserGroup?: UserGroupResolvers<ContextType>;
  WorkflowHistoryEntry?: WorkflowHistoryEntryResolvers<ContextType>;
  _BlockStyle?: _BlockStyleResolvers<ContextType>;
  _Body?: _BodyResolvers<ContextType>;
  _BodyBlock?: _BodyBlockResolvers<ContextType>;
  _ContentLock?: _ContentLockResolvers<ContextType>;
  _Findings?: _FindingsResolvers<ContextType>;
  _Heading?: _HeadingResolvers<ContextType>;
  _Hit?: _HitResolvers<ContextType>;
  _ImageSource?: _ImageSourceResolvers<ContextType>;
  _ImageVariant?: _ImageVariantResolvers<ContextType>;
  _Occurrence?: _OccurrenceResolvers<ContextType>;
  _OccurrenceConnection?: _OccurrenceConnectionResolvers<ContextType>;
  _OccurrenceEdge?: _OccurrenceEdgeResolvers<ContextType>;
  _Redirect?: _RedirectResolvers<ContextType>;
  _RedirectConnection?: _RedirectConnectionResolvers<ContextType>;
  _RedirectEdge?: _RedirectEdgeResolvers<ContextType>;
  _ResponsiveImage?: _ResponsiveImageResolvers<ContextType>;
  _Schedule?: _ScheduleResolvers<ContextType>;
  _Seo?: _SeoResolvers<ContextType>;
  _SeoAlternate?: _SeoAlternateResolvers<ContextType>;
  _SeoMeta?: _SeoMetaResolvers<ContextType>;
  _SiteSettings?: _SiteSettingsResolvers<ContextType>;
};

