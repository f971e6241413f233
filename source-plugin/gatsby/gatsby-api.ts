/** The part of Gatsby's API that the plugin uses, so that Dexgate need not depend on Gatsby. */
export interface GatsbyApi {
  actions: {
    createNode(node: GatsbyNode, owner?: Owner): unknown;
    deleteNode(node: GatsbyNode, owner?: Owner): void;
    createTypes(sdl: string): void;
    setPluginStatus?(status: object): void;
    /** Since Gatsby 5.9. */
    enableStatefulSourceNodes?(): void;
  };
  getNode?(id: string): GatsbyNode | undefined;
  getNodes(): GatsbyNode[];
  pathPrefix: string;
  reporter: {
    info(message: string): void;
    warn(message: string): void;
    panic(message: string): void;
    createProgress(text: string): ProgressBar;
  };
  store: { getState(): State };
}

interface State {
  program: { directory: string };
  status?: { plugins?: Record<string, unknown> };
  schemaCustomization?: { types: { typeOrTypeDef: unknown; plugin?: Owner }[] };
}

interface Owner {
  name: string;
}

interface ProgressBar {
  total: number;
  start(): void;
  tick(count: number): void;
  end(): void;
}

export interface GatsbyNode {
  id: string;
  internal: { type: string; contentDigest: string; mediaType?: string; description?: string };
  [field: string]: unknown;
}

interface NodeModel {
  getNodeById(query: { id: string }): GatsbyNode | null;
  /** The query that calls it runs again when any node of the type changes. */
  findAll(search: {
    type: string;
    query: { filter: object };
  }): Promise<{ entries: Iterable<GatsbyNode> }>;
}

export type Resolver = (
  source: Record<string, unknown>,
  args: Record<string, unknown>,
  context: { nodeModel: NodeModel },
  info: { fieldName: string; originalResolver?: Resolver },
) => unknown;

export type Resolvers = Record<
  string,
  Record<string, { type?: string; args?: Record<string, string>; resolve?: Resolver }>
>;

export interface ResolversApi extends GatsbyApi {
  createResolvers(resolvers: Resolvers): void;
  intermediateSchema: { getType(name: string): unknown };
}

export function siteFolder({ store }: Pick<GatsbyApi, 'store'>): string {
  return store.getState().program.directory;
}
