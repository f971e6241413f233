import { expect, test } from 'vitest';
import { dexgateServe } from '../../support/cli.ts';
import { tempFolder } from '../../support/files.ts';
import { addItem, bearer, clientOf, startSite } from '../../support/site.ts';

test('metrics count requests and follow the store, and a server is ready', async () => {
  const site = await startSite();
  await addItem(site, '/a');
  for (let count = 0; count < 3; count++) await site.query('{ __typename }');
  await site.rest('/missing');
  const response = await site.request('/@metrics');
  expect(response.headers.get('content-type')).toMatch(/^text\/plain; version=0.0.4/);
  const { revision } = await site.rest('/@ready');
  expect((await response.text()).split('\n')).toEqual(
    expect.arrayContaining([
      'dexgate_request_duration_seconds_count{api="graphql",status="200"} 3',
      '# TYPE dexgate_request_duration_seconds histogram',
      'dexgate_request_duration_seconds_bucket{api="graphql",status="200",le="+Inf"} 3',
      'dexgate_request_duration_seconds_count{api="rest",status="404"} 1',
      `dexgate_revision ${revision}`,
    ]),
  );
  expect((await site.request('/@ready?max_lag=0')).status).toBe(200);
  expect((await site.request('/@ready?max_lag=soon')).status).toBe(400);
});

test('the log has a JSON line for each request, and no secret', async () => {
  const password = 'correct horse';
  const server = await dexgateServe(['--data', tempFolder(), '--log', 'info'], {
    env: { DEXGATE_ADMIN_PASSWORD: password },
  });
  const site = clientOf(server.url);
  const { token } = (await site.send('POST', '/@login', { login: 'admin', password })).body;
  await site.rest(`/@search?token=${token}`, bearer(token));
  await site.rest('/a%0Ab');
  const logged = () => server.printed().slice(server.output.length);
  await expect
    .poll(() => logged().trim().split('\n').map(JSON.parse))
    .toMatchObject([
      { level: 'info', method: 'POST', path: '/@login', status: 200 },
      { path: '/@search', ms: expect.any(Number) },
      { path: '/a%0Ab' },
    ]);
  for (const secret of [password, token, btoa(`admin:${password}`)])
    expect(logged()).not.toContain(secret);
});
