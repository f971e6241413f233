// A site's own renderers. Nothing can tell whether their code has changed, since it may lie in any
// function that they call. So each build renders anew the pages on which one of them ran.
import { randomUUID } from 'node:crypto';
import { blockKinds } from '../../schema/page/custom/define-block.ts';
import type { PageHost } from '../../schema/page/host.ts';
import { type BlockKinds, STOCK_KINDS } from '../../schema/page/kinds.ts';
import type { PageChoices } from './page-options.ts';

type Blocks = PageChoices['blocks'];

/** The polls of one development server share a list, and so the code. */
const tokens = new WeakMap<Blocks, string>();

export class Renderers {
  readonly kinds: BlockKinds;
  /** Another whenever the code may be. */
  readonly token: string;
  /** The types that they stand for. */
  readonly types: string[] = [];

  constructor(blocks: Blocks, onUse: (host: PageHost) => void) {
    this.token = tokens.get(blocks) ?? randomUUID().slice(0, 13);
    tokens.set(blocks, this.token);
    const kinds = new Map(blockKinds(blocks));
    for (const [type, kind] of kinds) {
      if (kind === STOCK_KINDS.get(type)) continue;
      this.types.push(type);
      kinds.set(type, {
        ...kind,
        open(data, page) {
          onUse(page.host);
          return kind.open(data, page);
        },
      });
    }
    this.kinds = kinds;
  }
}
