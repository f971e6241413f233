import { expect, test } from 'vitest';
import { exportOf, uid } from '../../support/files.ts';
import { addUser, startSite } from '../../support/site.ts';

const viewedBy = (...roles) => ({ View: { roles, acquire: false } });

test('a permission that is set on an item counts, but never opens it to visitors against its state', async () => {
  const site = await startSite(
    exportOf(
      { '/opened': { review_state: 'private' }, '/closed': {} },
      {
        metadata: {
          local_permissions: {
            [uid('/opened')]: viewedBy('Anonymous', 'Member'),
            [uid('/closed')]: viewedBy('Reviewer'),
          },
        },
      },
    ),
  );
  const viewers = [
    {},
    await addUser(site, 'member'),
    await addUser(site, 'reviewer', ['Reviewer']),
  ];
  const statuses = (path) =>
    Promise.all(viewers.map(async (viewer) => (await site.request(path, viewer)).status));
  expect((await statuses('/opened')).slice(0, 2)).toEqual([401, 200]);
  expect(await statuses('/closed')).toEqual([401, 401, 200]);
});
