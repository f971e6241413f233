// `_find` with its snippets against `search`, on 100,000 items, by the server's processor time.
import { join } from 'node:path';
import { type Dexgate, dexgateCall, importInto, startDexgate } from './dexgate.ts';
import { send } from './graphql.ts';
import { median } from './load.ts';
import { progress, table } from './report.ts';
import { type Random, seeded, wordAt } from './site.ts';
import { processorMs } from './usage.ts';

const ITEMS = 100_000;
const TEXTS = 100;
const ROUNDS = 5;

const SEARCH = `query ($text: String!) {
  search(text: $text, first: 10) { totalCount nodes { title path description } }
}`;

const FIND = `query ($text: String!) {
  _find(text: $text) { totalCount didYouMean hits { score snippet content { title path } } }
}`;

const words = (count: number, low: number, high: number) => (random: Random) =>
  Array.from({ length: count }, () => wordAt(low + random(high - low))).join(' ');

/** Each gives the text for `search`. `_find` gets the same, unless a second function changes it. */
const KINDS: Record<string, [(random: Random) => string, ((text: string) => string)?]> = {
  'One word, of ranks 100 to 1,000': [words(1, 100, 1000)],
  'Two such words': [words(2, 100, 1000)],
  'Two such words, with a mistake for `_find`': [words(2, 100, 1000), (text) => `${text}x`],
  'Four such words, which few items have together': [words(4, 100, 1000)],
  'One word, of ranks 1 to 10': [words(1, 1, 10)],
  'One word, of ranks 10,000 to 50,000': [words(1, 10_000, 50_000)],
};

async function millisecondsEach(server: Dexgate, query: string, texts: string[]): Promise<number> {
  const [pid = 0] = server.pids;
  const before = processorMs(pid);
  for (const text of texts) await send(server.origin, dexgateCall(query, { text }));
  return (processorMs(pid) - before) / texts.length;
}

export async function findCosts(scratch: string): Promise<void> {
  const data = join(scratch, 'find');
  progress(`Importing ${ITEMS} items`);
  await importInto(data, ITEMS);
  const server = await startDexgate(data, ['--no-cache']);
  // Until the code is compiled, and the store in memory.
  for (const query of [SEARCH, FIND]) {
    const random = seeded(4);
    await millisecondsEach(
      server,
      query,
      Array.from({ length: 500 }, () => words(2, 100, 1000)(random)),
    );
  }
  const rows: (string | number)[][] = [];
  for (const [kind, [make, change = (text: string) => text]] of Object.entries(KINDS)) {
    const random = seeded(3);
    const rounds: { search: number; find: number }[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const texts = Array.from({ length: TEXTS }, () => make(random));
      const search = await millisecondsEach(server, SEARCH, texts);
      rounds.push({ search, find: await millisecondsEach(server, FIND, texts.map(change)) });
    }
    const { search, find } = median(rounds, (one) => one.find / one.search);
    rows.push([kind, search, find, find / search]);
  }
  await server.stop();
  table(['Text', '`search`, ms', '`_find`, ms', 'Times'], rows);
}
