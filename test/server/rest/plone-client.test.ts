import PloneClient from '@plone/client';
import { expect, test } from 'vitest';
import { startSite } from '../../support/site.ts';

test("Plone's own client logs in, creates, edits, searches, publishes and deletes", async () => {
  const site = await startSite();
  const [client, visitor] = [1, 2].map(() => PloneClient.initialize({ apiPath: site.url }));
  const get = (who, name, args) => who[`get${name}Query`](args).queryFn();
  const change = (name, args) => client[`${name}Mutation`]().mutationFn(args);
  const found = async (who) => {
    const { items } = await get(who, 'Search', { query: { SearchableText: 'lighthouse' } });
    return items.map(({ title }) => title);
  };

  await expect(client.login({ username: 'admin', password: 'wrong' })).rejects.toMatchObject({
    status: 401,
  });
  await client.login({ username: 'admin', password: 'correct horse' });
  const made = await change('createContent', {
    path: '/',
    data: { '@type': 'Document', title: 'Tour' },
  });
  expect(made['@id']).toBe(`${site.url}/tour`);

  await change('updateContent', { path: '/tour', data: { description: 'To the lighthouse' } });
  expect([await found(client), await found(visitor)]).toEqual([['Tour'], []]);

  expect(await change('createWorkflow', { path: '/tour' })).toMatchObject({
    review_state: 'published',
  });
  expect(await found(visitor)).toEqual(['Tour']);
  const query = [
    { i: 'portal_type', o: 'plone.app.querystring.operation.selection.any', v: ['Document'] },
  ];
  expect((await get(visitor, 'QuerystringSearch', { query })).items_total).toBe(1);
  const page = await get(visitor, 'Content', {
    path: '/tour',
    expand: ['breadcrumbs', 'navroot'],
  });
  expect(page['@components'].breadcrumbs.items).toEqual([{ '@id': made['@id'], title: 'Tour' }]);

  await change('deleteContent', { path: '/tour' });
  await expect(get(client, 'Content', { path: '/tour' })).rejects.toMatchObject({ status: 404 });
});
