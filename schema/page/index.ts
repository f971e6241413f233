// `dexgate/blocks`: all that a module of blocks needs. It loads neither the server nor the plugin.
export type { Heading, PageBlock, Results } from './block.ts';
export { type BlockDefinition, defineBlock, type RenderTools } from './custom/define-block.ts';
export type { PageItem, Picture } from './host.ts';
export { html, Markup } from './markup.ts';
export type { Occurrence } from './occurrences.ts';
