// `npm run bench budget` sends more of these, and measures how long other readers wait.
import { expect, test } from 'vitest';
import { importSite } from '../../server/index.ts';
import { BUILT, dexgateServe } from '../support/cli.ts';
import { tempFolder } from '../support/files.ts';
import { heavyRequests } from '../support/heavy-requests.ts';
import { writeHeavySite } from '../support/heavy-site.ts';

const seed = Number(process.env.DEXGATE_TEST_SEED ?? 1);
const count = 64 * Number(process.env.DEXGATE_TEST_SCALE ?? 1);

test('with a heap of 256 MB, the costliest requests are answered or refused, four at a time', async () => {
  const data = tempFolder();
  await importSite(writeHeavySite(tempFolder(), 2000), { data, onWarning() {} });
  const server = await dexgateServe(['--data', data, '--addon', 'jsonapi'], {
    command: BUILT.command,
    env: { ...BUILT.env, NODE_OPTIONS: '--max-old-space-size=256' },
  });
  const requests = heavyRequests(seed, count);
  const outcomes = { answered: 0, refused: 0 };
  async function client() {
    for (const { label, send } of requests) {
      const { status, start } = await send(server.url);
      expect(start, label).not.toMatch(/Unexpected error|Validation aborted/);
      if (status >= 500) expect(start, label).toContain('Too many large answers');
      outcomes[/ at most|too many/i.test(start) ? 'refused' : 'answered']++;
    }
  }
  await Promise.all([client(), client(), client(), client()]);
  expect(Math.min(outcomes.answered, outcomes.refused)).toBeGreaterThan(count / 8);
  expect((await fetch(`${server.url}/f0/p1`)).status).toBe(200);
  expect(server.printed().replace(/^.*Too many large answers.*\n/gm, '')).toBe(server.output);
});
