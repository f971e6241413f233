// What it costs Plone to be polled by a mirror while nothing changes.
import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { openMirror } from '../server/app/mirror.ts';
import { Site } from '../server/site/site.ts';
import { launch } from '../test/e2e/support/plone.ts';
import { ploneData, SITE_ID } from './peers/plone-data.ts';
import { GOAL_HEAD, goalRow, progress, table } from './report.ts';
import { processorMs } from './usage.ts';

const POLLS = 30;

/** The summaries of all items, 1,000 at a time and with no more columns than a comparison needs. */
async function listEverything(url: string): Promise<void> {
  for (let [start, total] = [0, 1]; start < total; start += 1000) {
    const query = `b_size=1000&b_start=${start}&metadata_fields=UID&metadata_fields=modified`;
    const answer = await fetch(`${url}/@search?${query}`, {
      headers: { accept: 'application/json' },
    });
    total = JSON.parse(await answer.text()).items_total;
  }
}

async function costs(scratch: string, count: number) {
  const { dataFile } = await ploneData(count);
  const zope = await launch((home) => copyFile(dataFile, join(home, 'var/Data.fs')));
  const url = `${zope.url}/${SITE_ID}`;
  const site = new Site(join(scratch, `polling-${count}`));
  const costOf = async (work: () => Promise<unknown>): Promise<number> => {
    const before = processorMs(zope.pid);
    await work();
    return processorMs(zope.pid) - before;
  };
  try {
    progress(`mirroring a Plone of ${count} items`);
    const mirror = await openMirror(site, { mirror: { url }, onWarning() {} });
    await mirror.sync('poll');
    const listing = await costOf(() => listEverything(url));
    const polls = await costOf(async () => {
      // As in a running server, every tenth is a review.
      for (let poll = 1; poll <= POLLS; poll++) await mirror.sync(poll % 10 ? 'poll' : 'review');
    });
    return { listing, poll: polls / POLLS };
  } finally {
    await site.close();
    await zope.stop();
  }
}

export async function polling(scratch: string): Promise<void> {
  const small = await costs(scratch, 2000);
  const large = await costs(scratch, 10_000);
  table(
    ["Plone's processor time, ms", 'Full listing', 'Idle poll'],
    [
      ['2,000 items', small.listing, small.poll],
      ['10,000 items', large.listing, large.poll],
    ],
  );
  table(GOAL_HEAD, [
    goalRow('Idle poll, share of a listing', small.poll / small.listing, { atMost: 0.1 }),
    goalRow('Idle poll, 10,000 over 2,000 items', large.poll / small.poll, { atMost: 2 }),
  ]);
}
