// What accordions and tabs share.
import type { JsonObject } from '../../json.ts';
import { innerBlocks } from '../../links/blocks.ts';
import { type BlockContext, field, listOf, rowsOf, type ValuesOf } from '../block.ts';
import { type Part, tag } from '../markup.ts';
import { wordsOf } from './values.ts';

const PANEL = { key: field('text'), title: field('text'), blocks: listOf('block') };

export const PANELS_FIELD = rowsOf('BlockPanel', PANEL);

export type Panel = ValuesOf<typeof PANEL>;

export const readPanels = (data: JsonObject, page: BlockContext, level: number): Panel[] =>
  innerBlocks(data).map(({ id, data: panel }) => ({
    key: id,
    title: wordsOf(panel.title, panel.panel_title),
    blocks: page.read(innerBlocks(panel), { level, isAtTop: false }),
  }));

/** `details` opens and closes with no script. Of those that share a name, one is open at a time. */
export const panelsHtml = (
  panels: Panel[],
  page: BlockContext,
  { opensFirst, isExclusive }: { opensFirst: boolean; isExclusive: boolean },
): Part =>
  panels.map(({ title, blocks }, at) =>
    tag(
      'details',
      { class: 'dx-panel', name: isExclusive && `dx-${page.key}`, open: opensFirst && at === 0 },
      tag('summary', { class: 'dx-panel__title' }, title ?? at + 1),
      tag('div', { class: 'dx-panel__blocks' }, blocks),
    ),
  );
