// Requests that change something, each followed by a look at the result.
import { html } from '../../support/files.ts';
import { PASSWORD, VIEWERS } from './pair.ts';
import { blocksOf, picture, slate, textFile } from './sites.ts';

const page = (title, more) => ({ '@type': 'Document', title, ...more });

export async function content(same) {
  await same('manager', 'POST /', { '@type': 'Folder', title: 'Work' });
  for (const who of VIEWERS) await same(who, 'POST /news', page(`By ${who}`));
  const link = html('<p>See <a href="https://example.org/">this</a>.</p>');
  for (const body of [
    page('One', { subjects: ['b', 'a'], text: link, relatedItems: ['/about'] }),
    page('One'),
    page('Über café', { effective: '2020-02-03T04:05:00Z', language: 'en' }),
    { '@type': 'File', file: textFile('Hello') },
    { '@type': 'Image', image: await picture(40, 30) },
    { '@type': 'Link', title: 'Inward', remoteUrl: '/about' },
    { '@type': 'Event', title: 'Talk', start: '2031-01-01T10:00:00Z', end: '2031-01-01T11:00:00Z' },
    page('Twice', { id: 'one' }),
    page('Late', { effective: 'soon' }),
    { '@type': 'Document' },
    { '@type': 'Nothing', title: 'x' },
    { title: 'No type' },
    '{',
  ])
    await same('manager', 'POST /work', body);
  await same('manager', 'POST /about', page('Inside a page'));

  for (const who of VIEWERS) await same(who, 'PATCH /news/party', { location: who });
  const prefer = { prefer: 'return=representation' };
  await same('editor', 'PATCH /work/one', { description: 'New', text: null }, prefer);
  await same('editor', 'PATCH /work/one', { title: null });
  await same('manager', 'PATCH /work/one-1', { id: 'two' }, prefer);
  await same('manager', 'GET /work/one-1');
  await same('manager', 'PATCH /work/one-1', { title: 'Moved' });
  await same('manager', 'PATCH /work', { ordering: { obj_id: 'two', delta: 'top' } });
  await same('manager', 'PATCH /work', { ordering: { obj_id: 'none', delta: 1 } });
  await same('manager', 'GET /work');
  await same('manager', 'PATCH /work', { sort: { on: 'id', order: 'descending' } }, prefer);

  for (const who of VIEWERS) await same(who, 'POST /work/@copy', { source: '/about' });
  await same('manager', 'POST /work/@copy', { source: ['/about', '/news/party'] });
  for (const who of VIEWERS) await same(who, 'POST /drafts/@move', { source: '/work/two' });
  await same('manager', 'POST /work/@move', {});
  await same('manager', 'POST /work/@move', { source: '/nowhere' });
  await same('manager', 'GET /work/about');
  for (const who of VIEWERS) await same(who, 'DELETE /news/elsewhere');
  await same('manager', 'GET /news');
}

export async function workflow(same) {
  await same('manager', 'POST /', page('Paper'));
  for (const who of VIEWERS) await same(who, 'POST /paper/@workflow/submit', { comment: 'Done' });
  await same('editor', 'POST /paper/@workflow/publish', {});
  await same('manager', 'POST /paper/@workflow/publish', { effective: '2020-01-01T00:00:00Z' });
  await same('manager', 'POST /paper/@workflow/nothing', {});
  await same('manager', 'POST /paper/@workflow', {});
  for (const path of ['', '/@workflow', '/@history']) await same('editor', `GET /paper${path}`);

  await same('manager', 'POST /', page('Memo'));
  await same('editor', 'PATCH /memo', { title: 'Second', changeNote: 'Renamed' });
  for (const path of ['@history', '@history/0']) await same('editor', `GET /memo/${path}`);
  await same('editor', 'PATCH /memo/@history', { version: 0 });
  await same('editor', 'GET /memo');

  const entries = [{ id: 'crew', type: 'group', roles: { Reader: true } }];
  for (const who of VIEWERS) await same(who, 'POST /drafts/@sharing', { entries });
  await same('member', 'GET /drafts/plan');
  await same('manager', 'GET /drafts/plan/@sharing');
  await same('manager', 'POST /drafts/plan/@sharing', { inherit: false });
  await same('member', 'GET /drafts/plan');

  for (const who of VIEWERS)
    await same(who, 'POST /paper/@aliases', { items: [{ path: `/${who}` }] });
  await same('manager', 'POST /@aliases', { items: [{ path: '/p', 'redirect-to': '/paper' }] });
  await same('manager', 'DELETE /paper/@aliases', { items: [{ path: '/manager' }] });
  await same('manager', 'GET /paper/@aliases');
}

export async function locks(same) {
  await same('manager', 'POST /news', page('Busy'));
  await same('manager', 'POST /news/busy/@workflow/publish', {});
  for (const who of ['anonymous', 'member']) await same(who, 'POST /news/busy/@lock', {});
  const held = await same('editor', 'POST /news/busy/@lock', {});
  for (const who of VIEWERS) await same(who, 'GET /news/busy/@lock');
  await same('manager', 'GET /news/busy');
  for (const who of ['editor', 'manager']) await same(who, 'PATCH /news/busy', { title: who });
  await same('editor', 'PATCH /news/busy', { title: 'Mine' }, (side) => ({
    'lock-token': held[side].body.token,
  }));
  await same('manager', 'POST /news/busy/@lock', {});
  await same('manager', 'DELETE /news/busy');
  await same('editor', 'PATCH /news/busy/@lock', {});
  await same('manager', 'DELETE /news/busy/@lock', {});
  await same('editor', 'DELETE /news/busy/@lock', {});
  await same('manager', 'POST /news/busy/@lock', { stealable: false, timeout: 3600 });
  await same('editor', 'GET /news/busy/@lock');
  await same('manager', 'DELETE /news/busy/@lock', {});
  await same('manager', 'POST /news/busy/@lock', {});
  await same('editor', 'DELETE /news/busy/@lock', { force: true });
  await same('manager', 'POST /news/@lock', {});
}

export async function relations(same) {
  const items = [{ source: '/news/party', target: '/latest', relation: 'relatedItems' }];
  for (const who of VIEWERS) await same(who, 'POST /@relations', { items });
  await same('manager', 'POST /@relations', { items: [{ ...items[0], target: '/nowhere' }] });
  await same('anonymous', 'GET /news/party');
  for (const who of VIEWERS) await same(who, 'DELETE /@relations', { items });
  await same('manager', 'POST /@relations', { items });
  await same('manager', 'DELETE /@relations', { target: '/latest' });
  await same('manager', 'DELETE /@relations', { source: '/nowhere' });
  await same('manager', 'GET /@relations?source=/news/party');
}

export async function uploads(same) {
  await same('manager', 'POST /', { '@type': 'Folder', title: 'Inbox' });
  const tus = { 'tus-resumable': '1.0.0' };
  const metadata = `filename ${btoa('big.pdf')},content-type ${btoa('application/pdf')}`;
  const begin = { ...tus, 'upload-length': '10', 'upload-metadata': metadata };
  await same('manager', 'OPTIONS /inbox/@tus-upload');
  await same('member', 'POST /news/@tus-upload', undefined, begin);
  await same('manager', 'POST /inbox/@tus-upload', undefined, { 'upload-length': '10' });
  await same('manager', 'POST /inbox/@tus-upload', undefined, tus);
  await same('manager', 'HEAD /inbox/@tus-upload/none', undefined, tus);
  for (const [start, words] of [
    ['/inbox/@tus-upload', ['01234', '56789']],
    ['/inbox/big.pdf/@tus-replace', ['abcde', 'fghij']],
  ]) {
    const begun = await same('manager', `POST ${start}`, undefined, begin);
    const to = (method) => (side) =>
      `${method} ${/\/inbox.*/.exec(begun[side].headers.location)[0]}`;
    const part = (offset) => ({
      ...tus,
      'content-type': 'application/offset+octet-stream',
      'upload-offset': offset,
    });
    await same('manager', to('PATCH'), words[0], tus);
    await same('manager', to('PATCH'), words[0], part('0'));
    await same('manager', to('HEAD'), undefined, tus);
    await same('manager', to('PATCH'), words[1], part('5'));
    await same('manager', 'GET /inbox/big.pdf');
    await same('manager', 'GET /inbox/big.pdf/@@download/file');
  }
}

export async function people(same) {
  const user = (name) => ({ username: name, email: `${name}@example.org`, password: PASSWORD });
  for (const who of VIEWERS) await same(who, 'POST /@users', user(`by-${who}`));
  await same('manager', 'POST /@users', user('member'));
  await same('manager', 'POST /@users', { username: 'bare' });
  for (const who of VIEWERS) await same(who, 'PATCH /@users/member', { location: who });
  await same('member', 'PATCH /@users/member', { roles: { Manager: true } });
  await same('member', 'PATCH /@users/member', { portrait: await picture(20, 20) });
  await same('manager', 'PATCH /@users/by-manager', { roles: { Reviewer: true } });
  for (const id of ['member', 'by-manager']) await same('manager', `GET /@users/${id}`);
  for (const who of VIEWERS) await same(who, 'GET /@portrait/member');

  const group = { groupname: 'guests', title: 'Guests', roles: ['Reader'], users: ['by-manager'] };
  for (const who of VIEWERS) await same(who, 'POST /@groups', group);
  await same('manager', 'POST /@groups', group);
  await same('manager', 'PATCH /@groups/guests', { title: 'Ours', users: { member: true } });
  await same('manager', 'GET /@groups/guests');
  for (const who of VIEWERS) await same(who, 'DELETE /@groups/guests');
  await same('manager', 'DELETE /@groups/guests');

  await same('anonymous', 'POST /@login', {});
  await same('anonymous', 'POST /@login', { login: 'member', password: 'wrong' });
  const login = await same('anonymous', 'POST /@login', { login: 'member', password: PASSWORD });
  const bearer = (side) => ({ authorization: `Bearer ${login[side].body.token}` });
  await same('anonymous', 'GET /@users/member', undefined, bearer);
  await same('anonymous', 'POST /@login-renew', {}, bearer);
  await same('anonymous', 'POST /@login-renew', {});
  await same('anonymous', 'POST /@logout', {}, bearer);
  const change = { old_password: PASSWORD, new_password: 'longer still' };
  await same('member', 'POST /@users/by-manager/reset-password', change);
  await same('by-manager', 'POST /@users/by-manager/reset-password', change);
  for (const who of VIEWERS) await same(who, 'DELETE /@users/by-manager');
  await same('manager', 'DELETE /@users/by-manager');
}

/** On a Volto site, whose pages hold other items. */
export async function workingCopies(same) {
  await same('manager', 'POST /', page('Rules'));
  await same('manager', 'POST /rules/@workflow/publish', {});
  const copy = '/working_copy_of_rules';
  for (const ending of ['DELETE', 'PATCH']) {
    for (const who of ['anonymous', 'member', 'manager'])
      await same(who, 'POST /rules/@workingcopy');
    await same('manager', 'POST /rules/@workingcopy');
    await same('manager', 'PATCH /rules', { title: 'Beside the copy' });
    await same('manager', `PATCH ${copy}`, { title: 'New rules' });
    for (const who of VIEWERS) {
      for (const path of ['/rules', copy]) await same(who, `GET ${path}/@workingcopy`);
    }
    await same('manager', `GET ${copy}/@actions?categories:list=object_buttons`);
    for (const who of ['anonymous', 'manager']) await same(who, `${ending} ${copy}/@workingcopy`);
    for (const path of ['/rules', copy]) await same('manager', `GET ${path}`);
  }
}

export async function blocks(same, pair) {
  const body = (side) =>
    page('Fresh', {
      ...blocksOf({
        s: slate('A drawbridge', `${pair[side]}/guide#top`),
        x: slate('Outside', 'https://example.org/'),
        i: { '@type': 'image', url: '/photo.png', alt: 'A portcullis' },
        e: { '@type': 'teaser', href: [{ '@id': '/story', title: 'Old' }], overwrite: false },
        o: { '@type': 'teaser', href: [{ '@id': '/story' }], title: 'Own', overwrite: true },
        g: { '@type': 'gridBlock', ...blocksOf({ n: slate('A turret', '/story') }) },
        c: { '@type': 'custom', searchableText: 'battlement' },
      }),
    });
  await same('manager', 'POST /', body);
  await same('manager', 'PATCH /story', { id: 'tale', title: 'Tale' });
  await same('manager', 'GET /fresh');
  for (const word of ['drawbridge', 'turret', 'battlement'])
    await same('manager', `GET /@search?SearchableText=${word}`);
  await same('manager', 'GET /@relations?target=/tale&query_source=/fresh');
}

export async function translations(same) {
  for (const who of ['anonymous', 'manager'])
    for (const path of ['/en/one/@translations', '/de/zwei/@translations', '/de/eins/@breadcrumbs'])
      await same(who, `GET ${path}`);
  for (const path of [
    '/en/one?expand=translations',
    '/en/one/@navroot',
    '/en/@navigation',
    '/@site',
  ])
    await same('anonymous', `GET ${path}`);
  for (const who of VIEWERS) await same(who, 'POST /en/two/@translations', { id: '/de/zwei' });
  for (const body of [{}, { id: '/de/none' }, { id: '/de' }])
    await same('manager', 'POST /en/two/@translations', body);
  await same('anonymous', 'GET /de/zwei/@translations');
  await same('manager', 'GET /en/two/@translation-locator?target_language=de');
  for (const who of VIEWERS) await same(who, 'DELETE /en/two/@translations', { language: 'de' });
  await same('manager', 'DELETE /en/two/@translations', {});
  await same('manager', 'POST /de', page('Zwo', { translation_of: '/en/two', language: 'de' }));
  await same('manager', 'GET /en/two/@translations');
}
