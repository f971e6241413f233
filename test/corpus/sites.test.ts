import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportSite, importSite } from '../../server/index.ts';
import { everything } from '../support/everything.ts';
import { tempFolder } from '../support/files.ts';
import { ADMIN, startSite } from '../support/site.ts';
import { CORPUS, expected } from './corpus.ts';

const tally = (values) =>
  Object.fromEntries(
    [...new Set(values)].map((key) => [key, values.filter((value) => value === key).length]),
  );

describe.each(Object.entries(expected.sites))('%s', (name, counts) => {
  test('imports whole, answers for every field, and survives an export', async () => {
    const source = join(CORPUS, 'sites', name);
    const site = await startSite(source, { fileText: true });
    expect(site.summary.files).toEqual({
      found: counts.blobs - counts.missing_blobs,
      missing: counts.missing_blobs,
    });
    expect(site.warnings.filter((warning) => warning.includes('not served'))).toEqual([]);

    const all = await everything(site, ADMIN);
    const items = Object.values(all);
    expect(items).toHaveLength(counts.items);
    expect(tally(items.map((item) => item.portalType))).toEqual(counts.by_type);
    expect(tally(items.map((item) => item.reviewState))).toEqual(counts.by_review_state);
    expect(
      Object.values(await everything(site)).filter((item) => item.reviewState === 'private'),
    ).toEqual([]);
    expect(
      (await site.rest('/@search?fullobjects=1&b_size=1000&expand=breadcrumbs,navigation', ADMIN))
        .items,
    ).toHaveLength(counts.items);

    const { revision } = await site.rest('/@health');
    expect(await importSite(source, { data: site.data, onWarning() {} })).toMatchObject({
      unchanged: counts.items,
    });
    expect(await site.rest('/@health')).toMatchObject({ revision });

    const folder = tempFolder();
    await exportSite(folder, { data: site.data });
    expect(await everything(await startSite(folder), ADMIN)).toEqual(all);
  });
});
