// The parts of Eleventy's plugin API that are used, so that Dexgate need not depend on Eleventy.

export interface Build {
  directories: { input: string; output: string };
  runMode?: string;
  outputMode: string;
  incremental: boolean;
  results: { outputPath?: string | false }[];
}

export interface EleventyConfig {
  addGlobalData(name: string, read: () => Promise<unknown>): unknown;
  addWatchTarget?(path: string): unknown;
  on(event: 'eleventy.after', listener: (build: Build) => Promise<void>): unknown;
}
