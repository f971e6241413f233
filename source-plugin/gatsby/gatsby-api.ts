/** The part of Gatsby's API that the plugin uses, so that Dexgate need not depend on Gatsby. */
export interface GatsbyApi {
  actions: {
    createNode(node: GatsbyNode): unknown;
    deleteNode(node: GatsbyNode): void;
    createTypes(sdl: string): void;
  };
  getNode(id: string): GatsbyNode | undefined;
  pathPrefix: string;
  reporter: {
    info(message: string): void;
    warn(message: string): void;
    panic(message: string): void;
  };
  store: { getState(): { program: { directory: string } } };
}

export interface GatsbyNode {
  id: string;
  internal: { type: string; contentDigest: string };
  [field: string]: unknown;
}
