import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkSite, defineType } from '../../../server/index.ts';
import { ADMIN, addUser, startSite } from '../../support/site.ts';
import { COMMANDS } from './commands.ts';
import { can, pathOf, USERS } from './reference.ts';
import { expectViews } from './views.ts';

const note = defineType({
  portalType: 'note',
  folderish: true,
  behaviors: ['plone.dublincore', 'volto.blocks', 'plone.nextpreviousenabled'],
  fields: {
    salary: { kind: 'int', readPermission: 'cmf.ModifyPortalContent' },
    friend: { kind: 'relation' },
    file: { kind: 'file' },
  },
});

const names = [
  ...Object.keys(COMMANDS),
  'create',
  'create',
  'create',
  'update',
  'update',
  'update',
  'transition',
  'transition',
  'transition',
  'share',
];
const command = fc.record({
  name: fc.constantFrom(...names),
  user: fc.constantFrom(...Object.keys(USERS), 'admin', 'admin', 'gus', 'eddie'),
  api: fc.constantFrom('rest', 'graphql'),
  picks: fc.tuple(fc.nat(), fc.nat(), fc.nat()),
  flag: fc.constantFrom(true, false, false),
});

/** Each letter thrice, so that no typing mistake turns one step's word into another's. */
const wordFor = (step) =>
  `w${[...String(step)].map((digit) => 'bcfghjkmnp'[digit].repeat(3)).join('')}x`;

async function setUp() {
  const site = await startSite(undefined, { types: [note], fileText: true });
  const headers = { visitor: {}, admin: ADMIN };
  for (const user of ['mia', 'gus', 'eddie', 'rita'])
    headers[user] = await addUser(site, user, USERS[user].roles);
  await site.send('POST', '/@groups', { groupname: 'inner', users: ['gus'] });
  await site.send('POST', '/@groups', { groupname: 'outer', groups: ['inner'] });
  const { revision } = await site.rest('/@changes');
  const viewers = Object.keys(USERS).map((user) => ({
    user,
    headers: headers[user],
    feed: { revision, paths: new Map() },
  }));
  return { site, headers, viewers };
}

async function succeeds(site, api, path, { rest: [method, tail, body], graphql, json }, headers) {
  if (api === 'rest')
    return (
      (await site.send(method, path.replace(/\/$/, '') + tail || '/', body, headers)).status < 300
    );
  return !(
    await site.post(
      `mutation($path: String!${json ? ', $json: JSON' : ''}) { ${graphql} }`,
      { path, json },
      headers,
    )
  ).errors;
}

test('after any writes by anyone, the store is sound and each viewer sees what the rules allow', async () => {
  const outcomes = new Set();
  const property = fc.asyncProperty(
    fc.array(command, { minLength: 150, maxLength: 150 }),
    async (commands) => {
      const { site, headers, viewers } = await setUp();
      const items = [
        { name: '', state: null, localRoles: {}, blocks: false, word: 'nothing', uid: 'root' },
      ];
      for (const [step, { name, user, api, picks, flag }] of commands.entries()) {
        const [item, other] = picks.map((pick) => items[pick % items.length]);
        const planned = COMMANDS[name]({
          user,
          api,
          item,
          other,
          items,
          step,
          flag,
          word: wordFor(step),
        });
        if (planned.skip) continue;
        const allowed = planned.allowed && can(user, 'view', item);
        expect(
          await succeeds(site, api, pathOf(item), planned, headers[user]),
          `step ${step}: ${user} ${name} ${pathOf(item)} over ${api}`,
        ).toBe(allowed);
        outcomes.add(`${name} ${api} ${allowed}`);
        if (allowed) planned.apply();
        for (const made of items) made.uid ??= (await site.rest(pathOf(made), ADMIN)).UID;

        // What a refused write has spoilt still shows after the next one that is allowed.
        if (!allowed && step % 10 !== 9) continue;
        expect((await checkSite({ data: site.data })).faults).toEqual([]);
        await Promise.all(
          viewers.map((viewer) => expectViews(site, viewer, items, items[picks[2] % items.length])),
        );
      }
      await site.close();
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.DEXGATE_TEST_SEED ?? 4),
    numRuns: 4,
    endOnFailure: true,
    unbiased: true,
  });
  // Each command has been both allowed and refused through each API.
  expect(outcomes.size).toBe(Object.keys(COMMANDS).length * 4);
});
