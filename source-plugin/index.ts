export type { Block, PloneNode, Summary } from './nodes/plone-node.ts';
export type { Progress, SourceOptions } from './options.ts';
export { SourceError, type SourceErrorCode } from './source-error.ts';
export { sourceNodes } from './source-nodes.ts';
