// One site in a real Plone and in Dexgate, and the means to ask both the same thing.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { request } from 'undici';
import { tempFolder } from '../../support/files.ts';
import { basic, startSite } from '../../support/site.ts';
import { asAdmin } from '../support/plone.ts';

export const PASSWORD = 'long enough';
const ROLES = { member: 'Member', editor: 'Editor', manager: 'Manager' };

export const VIEWERS = ['anonymous', ...Object.keys(ROLES)];

/** `line` is such as `GET /news`. A header that is `undefined` is left out. */
export async function ask(url, who, line, body, headers = {}) {
  const [, method, path] = /^(\w+) (.*)/.exec(line);
  const isJson = body !== undefined && typeof body !== 'string';
  const response = await request(url + path, {
    method,
    body: isJson ? JSON.stringify(body) : body,
    headers: {
      accept: 'application/json',
      ...(body !== undefined && { 'content-type': 'application/json' }),
      ...(who !== 'anonymous' && basic(who, PASSWORD)),
      ...headers,
    },
  });
  const bytes = Buffer.from(await response.body.arrayBuffer());
  const isParsed = /json/.test(response.headers['content-type']) && bytes.length > 0;
  return {
    status: response.statusCode,
    headers: response.headers,
    bytes,
    body: isParsed ? JSON.parse(bytes.toString()) : bytes.toString('latin1'),
  };
}

function builderFor(url) {
  async function send(method, path, body) {
    const answer = await ask(url, 'manager', `${method} ${path}`, body);
    if (answer.status >= 300) throw new Error(`${method} ${path}: ${answer.bytes}`);
    return answer.body;
  }
  async function add(path, type, fields, state = 'published') {
    const [, parent, id] = /^(.*)\/(.+)$/.exec(path);
    const title = id[0].toUpperCase() + id.slice(1);
    const item = await send('POST', parent, { '@type': type, id, title, ...fields });
    if (state === 'published') await send('POST', `${path}/@workflow/publish`, {});
    return item;
  }
  return { url, send, add };
}

async function exportOf(url) {
  const [folder, zip] = [tempFolder(), join(tempFolder(), 'export.zip')];
  writeFileSync(zip, (await ask(url, 'manager', 'POST /@export', {})).bytes);
  execFileSync('python3', ['-m', 'zipfile', '-e', zip, folder]);
  return folder;
}

export async function pairOf(plone, distribution, build, config) {
  const url = await plone.createSite(distribution);
  await asAdmin('POST', `${url}/@addons/plone.app.iterate/install`, {});
  for (const [username, role] of Object.entries(ROLES))
    await asAdmin('POST', `${url}/@users`, {
      username,
      password: PASSWORD,
      email: `${username}@example.org`,
      fullname: `The ${role}`,
      roles: [...new Set(['Member', role])],
    });
  await build(builderFor(url));
  const exported = await exportOf(url);
  const ours = await startSite(exported, { adminPassword: undefined, ...config });
  return { plone: url, ours: ours.url, data: ours.data, exported };
}
