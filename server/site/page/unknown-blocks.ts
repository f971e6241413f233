import type { BlockUse } from '../../../schema/page/custom/starter.ts';
import type { BlockKinds } from '../../../schema/page/kinds.ts';
import { EVERYTHING } from '../../catalog/query.ts';
import { Gate } from '../gate.ts';
import { Presenter } from '../presenter.ts';
import { ANONYMOUS, withManagerRole } from '../security/viewer.ts';
import type { Site } from '../site.ts';
import { pageOf } from './page-of.ts';

const SAMPLES = 50;

/** The types of block in the whole site, drafts included, that `kinds` lacks. The commonest first. */
export function unknownBlocks(site: Site, kinds: BlockKinds): BlockUse[] {
  const unlimited = { ...site, limits: { ...site.limits, items: Infinity } };
  const gate = new Gate(unlimited, withManagerRole(ANONYMOUS), Date.now());
  const presenter = new Presenter(gate, '', 'path', { one: () => null, many: () => [] });
  const uses = new Map<string, BlockUse>();
  for (const item of gate.each(gate.search({ query: EVERYTHING }))) {
    if (!item.fields.blocks) continue;
    const page = pageOf(presenter, item, {
      kinds,
      notice(_, type, block) {
        if (!block) return;
        const use = uses.get(type) ?? { type, count: 0, path: item.path, samples: [] };
        if (use.count++ < SAMPLES) use.samples.push(block);
        uses.set(type, use);
      },
    });
    for (const _ of page.prepare());
  }
  return [...uses.values()].sort((a, b) => b.count - a.count);
}
