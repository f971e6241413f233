import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { Item } from '../store/records.ts';
import type { Connection } from './connection.ts';
import type { MenuEntry } from '../site/tree.ts';
import type { RichTextSource } from '../../schema/fields/rich-text.ts';
import type { FileSource } from '../../schema/fields/file.ts';
import type { BlockSource } from './sources.ts';
import type { Plan, PlannedType } from '../../schema/graphql/plan.ts';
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
  /** Items that point here through a relation, rich text or a block. */
  backlinks: ContentConnection;
  /** Volto blocks, in page order. */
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

export type Direction =
  | 'ASC'
  | 'DESC';

export type FacetCount = {
  __typename?: 'FacetCount';
  count: Scalars['Int']['output'];
  value: Scalars['String']['output'];
};

/** Counts over all matches, not only this page. The most frequent value comes first. */
export type Facets = {
  __typename?: 'Facets';
  creators: Array<FacetCount>;
  /** Any choice, yes/no or list field, by its GraphQL or its Plone name. */
  field: Array<FacetCount>;
  language: Array<FacetCount>;
  portalType: Array<FacetCount>;
  reviewState: Array<FacetCount>;
  subjects: Array<FacetCount>;
};


/** Counts over all matches, not only this page. The most frequent value comes first. */
export type FacetsFieldArgs = {
  name: Scalars['String']['input'];
};

export type FileValue = {
  __typename?: 'FileValue';
  contentType: Scalars['String']['output'];
  filename?: Maybe<Scalars['String']['output']>;
  /** In bytes. */
  size: Scalars['Float']['output'];
  url: Scalars['String']['output'];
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
  /** A smaller copy. `model { scales }` lists the names. Null when the picture cannot be read. */
  scale?: Maybe<ImageScale>;
  scales: Array<ImageScale>;
  /** In bytes. */
  size: Scalars['Float']['output'];
  /** For an `<img>` element: each distinct width once. */
  srcset: Scalars['String']['output'];
  url: Scalars['String']['output'];
  /** Null when the picture cannot be read. */
  width?: Maybe<Scalars['Int']['output']>;
};


export type ImageValueScaleArgs = {
  name: Scalars['String']['input'];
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

export type ModelWorkflow = {
  __typename?: 'ModelWorkflow';
  initialState: Scalars['String']['output'];
  name: Scalars['String']['output'];
  states: Array<ModelTerm>;
  title: Scalars['String']['output'];
};

export type NavigationItem = {
  __typename?: 'NavigationItem';
  /** Empty below the `depth` that was asked for. */
  children: Array<NavigationItem>;
  content: Content;
  path: Scalars['String']['output'];
  /** The navigation title, or else the title. */
  title: Scalars['String']['output'];
  url: Scalars['String']['output'];
};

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
  /** One item, by path or by id. Null when it is missing or hidden, alike. */
  content?: Maybe<Content>;
  /** The content model: types, fields, workflows and image scales. */
  model: ContentModel;
  /** The menu of the site, or of the language folder or subsite that `path` lies in. */
  navigation: Array<NavigationItem>;
  /** What a frontend should do with a URL path: show an item, redirect, or (null) answer 404. */
  route?: Maybe<Route>;
  /** Items of any type. With `text` and no `orderBy`, the best match comes first. */
  search: ContentConnection;
};


export type QueryContentArgs = {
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

/** Names related items by id or by path. */
export type RelationFilter = {
  all?: InputMaybe<Array<Scalars['ID']['input']>>;
  any?: InputMaybe<Array<Scalars['ID']['input']>>;
  eq?: InputMaybe<Scalars['ID']['input']>;
  none?: InputMaybe<Array<Scalars['ID']['input']>>;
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
  /** The path that the item has moved to. */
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





/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  Block: ResolverTypeWrapper<BlockSource>;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  BooleanFilter: BooleanFilter;
  Content: ResolverTypeWrapper<Item>;
  ContentConnection: ResolverTypeWrapper<Connection>;
  ContentEdge: ResolverTypeWrapper<Omit<ContentEdge, 'node'> & { node: ResolversTypes['Content'] }>;
  ContentFilter: ContentFilter;
  ContentModel: ResolverTypeWrapper<Plan>;
  ContentOrder: ContentOrder;
  Date: ResolverTypeWrapper<Scalars['Date']['output']>;
  DateFilter: DateFilter;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  DateTimeFilter: DateTimeFilter;
  Decimal: ResolverTypeWrapper<Scalars['Decimal']['output']>;
  DecimalFilter: DecimalFilter;
  Direction: Direction;
  FacetCount: ResolverTypeWrapper<FacetCount>;
  Facets: ResolverTypeWrapper<Connection>;
  FileValue: ResolverTypeWrapper<FileSource>;
  Float: ResolverTypeWrapper<Scalars['Float']['output']>;
  FloatFilter: FloatFilter;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  IDFilter: IdFilter;
  ImageScale: ResolverTypeWrapper<ImageScale>;
  ImageValue: ResolverTypeWrapper<FileSource>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  IntFilter: IntFilter;
  JSON: ResolverTypeWrapper<Scalars['JSON']['output']>;
  ModelField: ResolverTypeWrapper<ModelField>;
  ModelFieldset: ResolverTypeWrapper<ModelFieldset>;
  ModelScale: ResolverTypeWrapper<ModelScale>;
  ModelTerm: ResolverTypeWrapper<ModelTerm>;
  ModelType: ResolverTypeWrapper<PlannedType>;
  ModelWorkflow: ResolverTypeWrapper<ModelWorkflow>;
  NavigationItem: ResolverTypeWrapper<MenuEntry>;
  PageInfo: ResolverTypeWrapper<PageInfo>;
  PathFilter: PathFilter;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  RelationFilter: RelationFilter;
  RichText: ResolverTypeWrapper<RichTextSource>;
  Route: ResolverTypeWrapper<Omit<Route, 'content'> & { content?: Maybe<ResolversTypes['Content']> }>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
  StringFilter: StringFilter;
  StringListFilter: StringListFilter;
  Time: ResolverTypeWrapper<Scalars['Time']['output']>;
  TimeFilter: TimeFilter;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  Block: BlockSource;
  Boolean: Scalars['Boolean']['output'];
  BooleanFilter: BooleanFilter;
  Content: Item;
  ContentConnection: Connection;
  ContentEdge: Omit<ContentEdge, 'node'> & { node: ResolversParentTypes['Content'] };
  ContentFilter: ContentFilter;
  ContentModel: Plan;
  ContentOrder: ContentOrder;
  Date: Scalars['Date']['output'];
  DateFilter: DateFilter;
  DateTime: Scalars['DateTime']['output'];
  DateTimeFilter: DateTimeFilter;
  Decimal: Scalars['Decimal']['output'];
  DecimalFilter: DecimalFilter;
  FacetCount: FacetCount;
  Facets: Connection;
  FileValue: FileSource;
  Float: Scalars['Float']['output'];
  FloatFilter: FloatFilter;
  ID: Scalars['ID']['output'];
  IDFilter: IdFilter;
  ImageScale: ImageScale;
  ImageValue: FileSource;
  Int: Scalars['Int']['output'];
  IntFilter: IntFilter;
  JSON: Scalars['JSON']['output'];
  ModelField: ModelField;
  ModelFieldset: ModelFieldset;
  ModelScale: ModelScale;
  ModelTerm: ModelTerm;
  ModelType: PlannedType;
  ModelWorkflow: ModelWorkflow;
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
  Time: Scalars['Time']['output'];
  TimeFilter: TimeFilter;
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
  shortName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  subjects?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  translations?: Resolver<Array<ResolversTypes['Content']>, ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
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

export interface DateScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Date'], any> {
  name: 'Date';
}

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export interface DecimalScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Decimal'], any> {
  name: 'Decimal';
}

export type FacetCountResolvers<ContextType = Context, ParentType extends ResolversParentTypes['FacetCount'] = ResolversParentTypes['FacetCount']> = {
  count?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  value?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type FacetsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Facets'] = ResolversParentTypes['Facets']> = {
  creators?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  field?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType, RequireFields<FacetsFieldArgs, 'name'>>;
  language?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  portalType?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  reviewState?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  subjects?: Resolver<Array<ResolversTypes['FacetCount']>, ParentType, ContextType>;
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
  scale?: Resolver<Maybe<ResolversTypes['ImageScale']>, ParentType, ContextType, RequireFields<ImageValueScaleArgs, 'name'>>;
  scales?: Resolver<Array<ResolversTypes['ImageScale']>, ParentType, ContextType>;
  size?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  srcset?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  width?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export interface JsonScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['JSON'], any> {
  name: 'JSON';
}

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

export type NavigationItemResolvers<ContextType = Context, ParentType extends ResolversParentTypes['NavigationItem'] = ResolversParentTypes['NavigationItem']> = {
  children?: Resolver<Array<ResolversTypes['NavigationItem']>, ParentType, ContextType>;
  content?: Resolver<ResolversTypes['Content'], ParentType, ContextType>;
  path?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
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
  content?: Resolver<Maybe<ResolversTypes['Content']>, ParentType, ContextType, Partial<QueryContentArgs>>;
  model?: Resolver<ResolversTypes['ContentModel'], ParentType, ContextType>;
  navigation?: Resolver<Array<ResolversTypes['NavigationItem']>, ParentType, ContextType, RequireFields<QueryNavigationArgs, 'depth' | 'path'>>;
  route?: Resolver<Maybe<ResolversTypes['Route']>, ParentType, ContextType, RequireFields<QueryRouteArgs, 'path'>>;
  search?: Resolver<ResolversTypes['ContentConnection'], ParentType, ContextType, RequireFields<QuerySearchArgs, 'first'>>;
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

export interface TimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Time'], any> {
  name: 'Time';
}

export type Resolvers<ContextType = Context> = {
  Block?: BlockResolvers<ContextType>;
  Content?: ContentResolvers<ContextType>;
  ContentConnection?: ContentConnectionResolvers<ContextType>;
  ContentEdge?: ContentEdgeResolvers<ContextType>;
  ContentModel?: ContentModelResolvers<ContextType>;
  Date?: GraphQLScalarType;
  DateTime?: GraphQLScalarType;
  Decimal?: GraphQLScalarType;
  FacetCount?: FacetCountResolvers<ContextType>;
  Facets?: FacetsResolvers<ContextType>;
  FileValue?: FileValueResolvers<ContextType>;
  ImageScale?: ImageScaleResolvers<ContextType>;
  ImageValue?: ImageValueResolvers<ContextType>;
  JSON?: GraphQLScalarType;
  ModelField?: ModelFieldResolvers<ContextType>;
  ModelFieldset?: ModelFieldsetResolvers<ContextType>;
  ModelScale?: ModelScaleResolvers<ContextType>;
  ModelTerm?: ModelTermResolvers<ContextType>;
  ModelType?: ModelTypeResolvers<ContextType>;
  ModelWorkflow?: ModelWorkflowResolvers<ContextType>;
  NavigationItem?: NavigationItemResolvers<ContextType>;
  PageInfo?: PageInfoResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  RichText?: RichTextResolvers<ContextType>;
  Route?: RouteResolvers<ContextType>;
  Time?: GraphQLScalarType;
};

