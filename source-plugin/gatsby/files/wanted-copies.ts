// Encoding is slow, so reading a site only plans its pictures' copies. A picture is encoded once a
// query has given out the URL of one of them. Queries run in several processes, so their wishes are
// kept on disk, where they also outlast a build that is cut off.
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { readManifest } from '../../render/copies/copies.ts';
import { type Job, ORIGINAL } from '../../render/copies/job.ts';
import { runJobs } from '../../render/copies/run-jobs.ts';
import { type GatsbyApi, siteFolder } from '../gatsby-api.ts';
import { copyInto, downloadFolder, publicPath, type StoredFile } from './public-files.ts';

/** Beside the plan. No URL can name it. */
const ENCODED = '.encoded';

const wishFolder = (site: string): string => join(site, '.cache/dexgate/wanted');

export function wantCopies(gatsby: GatsbyApi, files: StoredFile[]): void {
  const wishes = wishFolder(siteFolder(gatsby));
  for (const [key, name] of files) {
    mkdirSync(join(wishes, key), { recursive: true });
    writeFileSync(join(wishes, key, name), '');
  }
}

const inTurn = pLimit(1);

/** Encodes what has been wanted, and puts it into the built site. */
export const publishCopies = (gatsby: GatsbyApi): Promise<void> =>
  inTurn(async () => {
    const { reporter } = gatsby;
    const site = siteFolder(gatsby);
    const wishes = wishFolder(site);
    const keys = existsSync(wishes) ? readdirSync(wishes) : [];
    const jobs = new Map<string, Job>();
    for (const key of keys) {
      const plan = join(downloadFolder(site), key);
      const job = readManifest(plan)?.deferred;
      if (job)
        jobs.set(key, { ...job, original: join(plan, ORIGINAL), folder: join(plan, ENCODED) });
      else rmSync(join(wishes, key), { recursive: true });
    }
    const due = [...jobs.values()].filter(({ folder }) => !existsSync(folder));
    if (due.length > 0) reporter.info(`Plone pictures: ${due.length} to encode`);
    const failures = await runJobs(due);

    for (const [key, job] of jobs) {
      const isEncoded = Boolean(readManifest(job.folder)?.ladder.length);
      const reason = failures.get(job) ?? 'It cannot be decoded.';
      if (!isEncoded) reporter.warn(`The picture ${job.stem} is used as it is. ${reason}`);
      for (const name of readdirSync(join(wishes, key))) {
        // Pages name the copies by now. Browsers go by a picture's bytes, so the original will do.
        const from = isEncoded ? join(job.folder, name) : job.original;
        if (existsSync(from)) copyInto(publicPath(site, key, name), from);
      }
      // After a failure of the encoder itself, the next build tries again.
      if (!failures.has(job)) rmSync(join(wishes, key), { recursive: true });
    }
  });
