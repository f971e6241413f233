// The parts of Astro's content loader API that are used, so that Dexgate need not depend on Astro.

interface DataEntry {
  id: string;
  data: Record<string, unknown>;
  digest?: number | string;
  rendered?: { html: string; metadata?: Record<string, unknown> };
}

export interface Watcher {
  on(event: string, listener: () => void): unknown;
  listeners(event: string): unknown[];
}

export interface LoaderContext {
  collection: string;
  config: { base: string; site?: string; cacheDir: URL; publicDir: URL };
  logger: { info(message: string): void; warn(message: string): void };
  store: {
    keys(): string[];
    get(id: string): DataEntry | undefined;
    set(entry: DataEntry): boolean;
    delete(id: string): void;
  };
  watcher?: Watcher;
  parseData(entry: Pick<DataEntry, 'id' | 'data'>): Promise<Record<string, unknown>>;
}

export interface Loader {
  name: string;
  load(context: LoaderContext): Promise<void>;
}
