// One valid request for each operation that is not a plain read. `at` is a folder of the row's own,
// with `page` (edited once, with the alias `old`), `other`, `file` and the folder `sub`.
import { inlineFile } from '../../../support/files.ts';
import { ADMIN, addItem, addUser } from '../../../support/site.ts';

const gql = (text) => ['POST', '/graphql', { query: `mutation { ${text} }` }];
const onPage =
  (name, more = '') =>
  ({ at }) =>
    gql(`${name}(path: "${at}/page" ${more}) { id }`);
const TUS = { 'Tus-Resumable': '1.0.0', 'Upload-Length': '0' };
const API = '/@@API/plone/api/1.0';
const PASSWORD = 'long enough';

const withUser = ({ site, name }) => addUser(site, name);
const withGroup = ({ site, name }) => site.send('POST', '/@groups', { groupname: name });
const withToken = async ({ site }) => (await site.send('POST', '/@tokens', { title: 'x' })).body.id;

async function withType({ site, name }) {
  await site.send('POST', '/@controlpanels/dexterity-types', { id: name, title: name });
  await site.send('POST', `/@types/${name}`, { factory: 'Integer', title: 'size' });
  await site.send('POST', `/@types/${name}`, { factory: 'fieldset', title: 'more' });
}

async function withBook({ site, at, name }) {
  await withGroup({ site, name: `${name}-readers` });
  const owner = { group: `${name}-readers`, moderator_email: 'moe@example.org' };
  return (await addItem(site, `${at}/book`, { '@type': 'Book', ...owner })).UID;
}

async function withApplicant(row) {
  const books = [await withBook(row)];
  await row.site.send('POST', '/@request-book-access', { books }, await withUser(row));
}

const withLock = ({ site, at }) => site.send('POST', `${at}/page/@lock`, {});
const relating = ({ at }) => ({
  items: [{ source: `${at}/page`, target: `${at}/other`, relation: 'relatedItems' }],
});

async function withTranslation({ site, at }) {
  await site.send('POST', `${at}/page/@translations`, { id: `${at}/other` });
}

async function withWorkingCopy({ site, at }) {
  await site.send('POST', `${at}/page/@workingcopy`);
  await site.send('PATCH', `${at}/working_copy_of_page`, { title: 'Three' });
}

async function withUpload({ site, at }) {
  const begun = await site.send('POST', `${at}/@tus-upload`, undefined, {
    ...ADMIN,
    ...TUS,
    'Upload-Length': '2',
  });
  return begun.headers.get('location').replace(site.url, '');
}

const jsonapi = (operation, body, more = {}) =>
  Object.fromEntries(
    [':resource/', ''].map((start) => [
      `POST @@API/plone/api/1.0/${start}${operation}/:uid?`,
      {
        ...more,
        ask: (row) => [
          'POST',
          `${API}/${start && (more.resource ?? 'documents/')}${operation}`,
          body(row),
        ],
      },
    ]),
  );

/**
 * `locked` names the items whose lock must stop it; a lock on any other must not. With `members`,
 * any logged-in user may do it.
 */
export const WRITES = {
  'POST ': { ask: ({ at }) => ['POST', at, { '@type': 'Document', title: 'New' }] },
  'PATCH ': { locked: ['page'], ask: ({ at }) => ['PATCH', `${at}/page`, { title: 'Three' }] },
  'DELETE ': { locked: ['sub', 'sub/deep'], ask: ({ at }) => ['DELETE', `${at}/sub`] },
  'POST @copy': { ask: ({ at }) => ['POST', `${at}/sub/@copy`, { source: `${at}/page` }] },
  'POST @move': {
    locked: ['page'],
    ask: ({ at }) => ['POST', `${at}/sub/@move`, { source: `${at}/page` }],
  },
  'POST @workflow': { ask: ({ at }) => ['POST', `${at}/page/@workflow/retract`, {}] },
  'POST @lock': { ask: ({ at }) => ['POST', `${at}/other/@lock`, {}] },
  'PATCH @lock': { given: withLock, ask: ({ at }) => ['PATCH', `${at}/page/@lock`, {}] },
  'DELETE @lock': { given: withLock, ask: ({ at }) => ['DELETE', `${at}/page/@lock`, {}] },
  'POST @workingcopy': { locked: ['page'], ask: ({ at }) => ['POST', `${at}/page/@workingcopy`] },
  'PATCH @workingcopy': {
    locked: ['page'],
    given: withWorkingCopy,
    ask: ({ at }) => ['PATCH', `${at}/page/@workingcopy`],
  },
  'DELETE @workingcopy': {
    given: withWorkingCopy,
    ask: ({ at }) => ['DELETE', `${at}/page/@workingcopy`],
  },
  'POST @relations': { locked: ['page'], ask: (row) => ['POST', '/@relations', relating(row)] },
  'DELETE @relations': {
    locked: ['page'],
    given: (row) => row.site.send('POST', '/@relations', relating(row)),
    ask: (row) => ['DELETE', '/@relations', relating(row)],
  },
  'POST @translations': {
    ask: ({ at }) => ['POST', `${at}/page/@translations`, { id: `${at}/other` }],
  },
  'DELETE @translations': {
    given: withTranslation,
    ask: ({ at }) => ['DELETE', `${at}/page/@translations`, { language: 'de' }],
  },
  'POST @tus-upload': { ask: ({ at }) => ['POST', `${at}/@tus-upload`, undefined, TUS] },
  'POST @tus-replace': {
    locked: ['file'],
    ask: ({ at }) => ['POST', `${at}/file/@tus-replace`, undefined, TUS],
  },
  'PATCH @tus-upload': {
    given: withUpload,
    ask: ({ made }) => [
      'PATCH',
      made,
      'ab',
      { ...TUS, 'Upload-Offset': '0', 'Content-Type': 'application/offset+octet-stream' },
    ],
  },
  'PATCH @history': {
    locked: ['page'],
    ask: ({ at }) => ['PATCH', `${at}/page/@history`, { version: 0 }],
  },
  'POST @sharing': { ask: ({ at }) => ['POST', `${at}/page/@sharing`, { inherit: false }] },
  'POST @aliases': { ask: ({ at }) => ['POST', `${at}/page/@aliases`, { items: [`${at}/a`] }] },
  'DELETE @aliases': {
    ask: ({ at }) => ['DELETE', `${at}/page/@aliases`, { items: [`${at}/old`] }],
  },
  'POST @types': {
    ask: ({ name }) => ['POST', '/@types/Document', { factory: 'Integer', title: name }],
  },
  'PATCH @types': {
    given: withType,
    ask: ({ name }) => ['PATCH', `/@types/${name}/size`, { title: 'Size' }],
  },
  'PUT @types': { given: withType, ask: ({ name }) => ['PUT', `/@types/${name}`, {}] },
  'DELETE @types': { given: withType, ask: ({ name }) => ['DELETE', `/@types/${name}/size`] },
  'POST @users': {
    ask: ({ name }) => [
      'POST',
      '/@users',
      { username: name, email: `${name}@example.org`, password: PASSWORD },
    ],
  },
  'PATCH @users': {
    given: withUser,
    ask: ({ name }) => ['PATCH', `/@users/${name}`, { fullname: 'X' }],
  },
  'DELETE @users': { given: withUser, ask: ({ name }) => ['DELETE', `/@users/${name}`] },
  'POST @groups': { ask: ({ name }) => ['POST', '/@groups', { groupname: name }] },
  'PATCH @groups': {
    given: withGroup,
    ask: ({ name }) => ['PATCH', `/@groups/${name}`, { title: 'X' }],
  },
  'DELETE @groups': { given: withGroup, ask: ({ name }) => ['DELETE', `/@groups/${name}`] },
  'POST @tokens': { members: true, ask: () => ['POST', '/@tokens', { title: 'Another' }] },
  'DELETE @tokens': { given: withToken, ask: ({ made }) => ['DELETE', `/@tokens/${made}`] },
  'POST @controlpanels': {
    ask: ({ name }) => ['POST', '/@controlpanels/dexterity-types', { title: name }],
  },
  'PATCH @controlpanels': {
    given: withType,
    ask: ({ name }) => ['PATCH', `/@controlpanels/dexterity-types/${name}`, { title: 'X' }],
  },
  'DELETE @controlpanels': {
    given: withType,
    ask: ({ name }) => ['DELETE', `/@controlpanels/dexterity-types/${name}`],
  },

  create: { ask: ({ at }) => gql(`createDocument(parent: "${at}", input: { title: "N" }) { id }`) },
  update: { locked: ['page'], ask: onPage('updateDocument', 'input: { title: "Three" }') },
  deleteContent: {
    locked: ['sub', 'sub/deep'],
    ask: ({ at }) => gql(`deleteContent(path: "${at}/sub")`),
  },
  copyContent: { ask: (row) => onPage('copyContent', `to: "${row.at}/sub"`)(row) },
  moveContent: {
    locked: ['sub', 'sub/deep'],
    ask: ({ at }) => gql(`moveContent(path: "${at}/sub", to: "/") { id }`),
  },
  renameContent: {
    locked: ['sub', 'sub/deep'],
    ask: ({ at }) => gql(`renameContent(path: "${at}/sub", shortName: "x") { id }`),
  },
  reorderContent: { locked: [''], ask: onPage('reorderContent', 'to: BOTTOM') },
  sortChildren: {
    locked: [''],
    ask: ({ at }) => gql(`sortChildren(path: "${at}", orderBy: [{ shortName: ASC }]) { id }`),
  },
  transitionContent: {
    locked: ['page'],
    ask: onPage('transitionContent', 'transition: "retract", expires: "2090-01-01T00:00:00Z"'),
  },
  revertContent: { locked: ['page'], ask: onPage('revertContent', 'version: 0') },
  shareContent: { ask: onPage('shareContent', 'inherit: false') },
  lockContent: { locked: ['page'], ask: onPage('lockContent') },
  unlockContent: { given: withLock, ask: onPage('unlockContent', 'force: true') },
  checkOutContent: { locked: ['page'], ask: onPage('checkOutContent') },
  checkInContent: { locked: ['page'], given: withWorkingCopy, ask: onPage('checkInContent') },
  discardWorkingCopy: { given: withWorkingCopy, ask: onPage('discardWorkingCopy') },
  linkTranslation: { ask: (row) => onPage('linkTranslation', `to: "${row.at}/other"`)(row) },
  unlinkTranslation: { given: withTranslation, ask: onPage('unlinkTranslation', 'language: "de"') },
  changeLayout: { locked: ['page'], ask: onPage('changeLayout', 'layout: "wide_view"') },
  addAliases: {
    ask: ({ at }) => gql(`addAliases(aliases: [{ path: "${at}/a", redirectTo: "${at}/page" }])`),
  },
  removeAliases: { ask: ({ at }) => gql(`removeAliases(paths: ["${at}/old"])`) },
  addType: { ask: ({ name }) => gql(`addType(title: "${name}") { title }`) },
  ...Object.fromEntries(
    Object.entries({
      changeType: 'input: { title: "X" }) { title }',
      removeType: ')',
      addField: 'name: "n", kind: "int") { title }',
      changeField: 'name: "size", input: { title: "X" }) { title }',
      removeField: 'name: "size") { title }',
      saveFieldset: 'name: "other", title: "X") { title }',
      removeFieldset: 'name: "more") { title }',
    }).map(([mutation, rest]) => [
      mutation,
      { given: withType, ask: ({ name }) => gql(`${mutation}(portalType: "${name}" ${rest}`) },
    ]),
  ),
  'PATCH @registry': { ask: ({ name }) => ['PATCH', '/@registry', { 'plone.site_title': name }] },
  changeSettings: {
    ask: ({ name }) => gql(`changeSettings(input: { title: "${name}" }) { title }`),
  },
  addUser: {
    ask: ({ name }) =>
      gql(
        `addUser(id: "${name}", input: { email: "${name}@example.org", password: "${PASSWORD}" }) { id }`,
      ),
  },
  changeUser: {
    given: withUser,
    ask: ({ name }) => gql(`changeUser(id: "${name}", input: { fullname: "X" }) { id }`),
  },
  removeUser: { given: withUser, ask: ({ name }) => gql(`removeUser(id: "${name}")`) },
  addGroup: { ask: ({ name }) => gql(`addGroup(id: "${name}") { id }`) },
  changeGroup: {
    given: withGroup,
    ask: ({ name }) => gql(`changeGroup(id: "${name}", input: { title: "X" }) { id }`),
  },
  removeGroup: { given: withGroup, ask: ({ name }) => gql(`removeGroup(id: "${name}")`) },
  addApiToken: { members: true, ask: () => gql('addApiToken(title: "Another") { id }') },
  revokeApiToken: { given: withToken, ask: ({ made }) => gql(`revokeApiToken(id: "${made}")`) },

  requestBookAccess: {
    members: true,
    given: withBook,
    ask: ({ made }) => gql(`requestBookAccess(books: ["${made}"])`),
  },
  decideBookAccess: {
    given: withApplicant,
    ask: ({ at, name }) =>
      gql(`decideBookAccess(book: "${at}/book", userId: "${name}", approve: true)`),
  },
  'POST @request-book-access': {
    members: true,
    given: withBook,
    ask: ({ made }) => ['POST', '/@request-book-access', { books: [made] }],
  },
  'POST @@request-book-access': {
    members: true,
    given: withBook,
    ask: ({ made }) => ['POST', '/@@request-book-access', `books=${made}`],
  },
  'POST @@book-share': {
    given: withApplicant,
    ask: ({ at, name }) => ['POST', `${at}/book/@@book-share?userid=${name}`, 'decision=approve'],
  },
  'POST @@register': {
    given: withBook,
    ask: ({ name, made }) => [
      'POST',
      '/@@register',
      `username=${name}u&email=${name}@example.org&password=${PASSWORD}&books=${made}`,
    ],
  },

  ...jsonapi('create', ({ at }) => ({ parent_path: at, portal_type: 'Document', title: 'N' })),
  ...jsonapi('update', ({ at }) => ({ path: `${at}/page`, title: 'Three' }), { locked: ['page'] }),
  ...jsonapi('delete', ({ at }) => ({ path: `${at}/page` }), { locked: ['page'] }),
  ...jsonapi('cut', ({ at }) => ({ path: `${at}/page` })),
  ...jsonapi('copy', ({ at }) => ({ path: `${at}/page` }), { members: true }),
  ...jsonapi('paste', ({ at }) => ({ path: `${at}/sub` }), {
    resource: 'folders/',
    locked: ['page'],
    given: ({ site, at }) => site.send('POST', `${API}/cut`, { path: `${at}/page` }),
  }),
};

/** What a read-only token or a visitor may call, or what needs another kind of proof. */
export const NOT_WRITES = {
  'It only reads': ['POST @querystring-search', 'POST @rag-ask', 'askBooks'],
  'It only sends mail': ['POST @email-notification', 'sendContactMessage'],
  'Its PDF is a cache': ['POST @pdfserver-convert', 'POST @@pdf_view', 'convertToPdf'],
  'It takes a password or a mailed token': [
    ...['POST @login', 'login', 'POST @@API/plone/api/1.0/login'],
    ...['requestPasswordReset', 'resetPassword'],
  ],
  "It takes a login's token": ['POST @login-renew', 'renewLogin', 'POST @logout', 'logout'],
};

export async function furnish(site, at) {
  await addItem(site, at);
  await addItem(site, `${at}/page`, { '@type': 'Document', language: 'en' });
  await addItem(site, `${at}/other`, { '@type': 'Document', language: 'de' });
  await addItem(site, `${at}/file`, { '@type': 'File', file: inlineFile('a', 'a.txt') });
  await addItem(site, `${at}/sub`);
  await addItem(site, `${at}/sub/deep`, { '@type': 'Document' });
  await site.send('PATCH', `${at}/page`, { title: 'Two' });
  await site.send('POST', `${at}/page/@aliases`, { items: [`${at}/old`] });
  await site.send('POST', `${at}/@workflow/publish`, { include_children: true });
}
