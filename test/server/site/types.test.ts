import { expect, test } from 'vitest';
import { checkSite } from '../../../server/index.ts';
import { ADMIN, addItem, addUser, startDemo, startSite } from '../../support/site.ts';

const site = await startDemo();
const PAGE = '/@types/Document';
const venue = async (fields, headers) =>
  (await site.query(`{ document(path: "/venue") { ${fields} } }`, {}, headers)).document;

test('a new field can be written, filtered and queried on the next request', async () => {
  const added = await site.send('POST', PAGE, {
    factory: 'Email',
    title: 'Author email',
    description: 'Who to ask',
  });
  expect(added).toMatchObject({
    status: 201,
    body: { factory: 'Email', widget: 'email', title: 'Author email' },
  });
  await site.query(
    'mutation { updateDocument(path: "/venue", input: { authorEmail: "ada@example.org" }) { id } }',
    {},
    ADMIN,
  );
  expect(
    await site.query(
      '{ allDocument(where: { authorEmail: { startsWith: "ada" } }) { totalCount } }',
    ),
  ).toEqual({ allDocument: { totalCount: 1 } });
});

test.each([
  [{ maxLength: 5 }, /\/venue, field author_email: Value is too long/],
  [{ required: true }, /\/planning, field author_email: It has no value/],
  [{ factory: 'Integer' }, /\/venue, field author_email: expected a whole number/],
  [{ default: 'no address' }, /default is not allowed/],
  [{ factory: 'Colour' }, /The factories are/],
])('the change %j is refused with its reason', async (change, reason) => {
  expect(await site.send('PATCH', `${PAGE}/author_email`, change)).toMatchObject({
    status: 400,
    body: { message: expect.stringMatching(reason) },
  });
});

test("behaviors' fields are immutable, and only a Manager changes types", async () => {
  for (const method of ['PATCH', 'DELETE'])
    expect((await site.send(method, `${PAGE}/title`, { title: 'x' })).body.message).toMatch(
      /behavior plone.dublincore/,
    );
  expect(
    (
      await site.send(
        'POST',
        PAGE,
        { factory: 'Text', title: 'x' },
        await addUser(site, 'sam', ['Site Administrator']),
      )
    ).status,
  ).toBe(401);
});

test('fieldsets, and a whole schema that is put back', async () => {
  expect(
    (await site.send('POST', PAGE, { factory: 'fieldset', title: 'Contact Info' })).body,
  ).toMatchObject({ id: 'contact_info', fields: [] });
  await site.send('PATCH', PAGE, {
    fieldsets: [{ id: 'contact_info', fields: ['author_email'] }],
    properties: { author_email: { minLength: 5 } },
  });
  for (const url of [PAGE, '/@types/conference.showcase', '/@types/Link']) {
    const schema = await site.rest(url, ADMIN);
    expect((await site.send('PUT', url, schema)).status).toBe(204);
    expect(await site.rest(url, ADMIN)).toEqual(schema);
  }
  expect(await site.rest(`${PAGE}/contact_info`, ADMIN)).toMatchObject({
    fields: ['author_email'],
  });
  await site.send('DELETE', `${PAGE}/contact_info`);
  expect((await site.rest(`${PAGE}/default`, ADMIN)).fields).toContain('author_email');
});

test('a read permission takes effect at once, and removing a field destroys nothing', async () => {
  await site.send('PATCH', `${PAGE}/author_email`, { readPermission: 'cmf.ModifyPortalContent' });
  expect([await venue('authorEmail'), await venue('authorEmail', ADMIN)]).toEqual([
    { authorEmail: null },
    { authorEmail: 'ada@example.org' },
  ]);
  await site.send('PUT', PAGE, { properties: { rating: { factory: 'Integer', title: 'Rating' } } });
  expect(await site.error('{ document(path: "/venue") { authorEmail } }')).toMatch(/Cannot query/);
  await site.query(
    'mutation { addField(portalType: "Document", name: "author_email", kind: "email") { graphqlName } }',
    {},
    ADMIN,
  );
  expect(await venue('authorEmail rating')).toEqual({
    authorEmail: 'ada@example.org',
    rating: null,
  });
});

test('a type is created, given behaviors, and removed once it is empty', async () => {
  const panel = '/@controlpanels/dexterity-types';
  expect((await site.send('POST', panel, { title: 'Recipe Card' })).headers.get('location')).toBe(
    `${site.url}${panel}/recipe_card`,
  );
  const switchText = (on) => site.send('PATCH', `${panel}/recipe_card`, { 'plone.richtext': on });
  await switchText(true);
  await addItem(site, '/soup', { '@type': 'recipe_card', text: '<p>Boil.</p>' });
  await switchText(false);
  expect(await site.rest('/soup', ADMIN)).not.toHaveProperty('text');
  await switchText(true);
  expect(await site.query('{ recipeCard(path: "/soup") { text { text } } }', {}, ADMIN)).toEqual({
    recipeCard: { text: { text: 'Boil.' } },
  });
  expect((await site.send('DELETE', `${panel}/recipe_card`)).body.message).toMatch(
    /while it has content/,
  );
  await site.send('DELETE', '/soup');
  expect((await site.send('DELETE', `${panel}/recipe_card`)).status).toBe(204);
  expect((await checkSite({ data: site.data })).faults).toEqual([]);
});

test('an added field outlives a restart with the profile', async () => {
  await site.send('POST', '/@types/conference.session', {
    factory: 'Multiple Choice',
    title: 'Levels',
    values: ['new', 'expert'],
  });
  const restarted = await startSite(undefined, { data: site.data, profiles: ['fixtures/profile'] });
  expect((await restarted.rest('/@types/conference.session/levels', ADMIN)).items.enum).toEqual([
    'new',
    'expert',
  ]);
});

test('vocabularies and sources', async () => {
  const tokens = async (url, headers = ADMIN) =>
    (await site.rest(url, headers)).items.map(({ token }) => token);
  expect(await tokens('/@vocabularies/plone.app.vocabularies.Keywords?title=GRAPH')).toEqual([
    btoa('graphql'),
  ]);
  expect(
    await tokens(
      '/@vocabularies/plone.app.vocabularies.ReallyUserFriendlyTypes?token=Document',
      {},
    ),
  ).toEqual(['Document']);
  expect(await tokens('/@vocabularies/plone.app.vocabularies.Catalog?title=planning', {})).toEqual(
    [],
  );
  expect(await tokens('/every-field/@sources/size')).toEqual(['s', 'm', 'l']);
  expect(await tokens('/every-field/@querysources/see_also?query=planning')).toHaveLength(1);
  const statuses = await Promise.all(
    [
      '/@vocabularies/plone.app.vocabularies.Users',
      '/@vocabularies/none',
      '/every-field/@sources/size',
    ].map((url) => site.request(url)),
  );
  expect(statuses.map(({ status }) => status)).toEqual([401, 404, 401]);
});

test('a change of kind that would lose part of a value is refused', async () => {
  await site.send('POST', PAGE, { factory: 'Date/Time', title: 'Doors' });
  const toDate = async (doors) => {
    await site.send('PATCH', '/venue', { doors });
    return site.send('PATCH', `${PAGE}/doors`, { factory: 'Date' });
  };
  expect((await toDate('2030-01-01T10:30:00Z')).body.message).toMatch(/venue.*would be lost/);
  expect((await toDate('2030-01-01T00:00:00Z')).status).toBe(204);
});

test("a type's settings can be sent back after a type that they allow is removed", async () => {
  const panel = '/@controlpanels/dexterity-types';
  await site.send('POST', panel, { title: 'Leaf' });
  await site.send('POST', panel, { title: 'Branch', allowed_content_types: ['leaf'] });
  await site.send('DELETE', `${panel}/leaf`);
  const { data } = await site.rest(`${panel}/branch`, ADMIN);
  expect((await site.send('PATCH', `${panel}/branch`, data)).status).toBe(204);
});

test('a field called constructor can be left out of variables', async () => {
  await site.send('POST', PAGE, { factory: 'Text', title: 'Constructor' });
  const update =
    'mutation($input: DocumentInput!) { updateDocument(path: "/venue", input: $input) { constructor } }';
  expect(await site.query(update, { input: { rating: 2 } }, ADMIN)).toEqual({
    updateDocument: { constructor: null },
  });
});
