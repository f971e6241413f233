import { randomUUID } from 'node:crypto';
import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { asAdmin, edit, launch } from '../../test/e2e/support/plone.ts';
import type { Answers, Call, Read, Start } from '../system.ts';
import { ploneData, SITE_ID } from './plone-data.ts';

interface Batch {
  items: { '@id': string }[];
  items_total: number;
}

interface Folder extends Batch {
  title: string;
  text: { data: string };
  '@components': { breadcrumbs: { items: { title: string }[] } };
}

export const plonePeer: Start = async (count) => {
  const { dataFile, importSeconds } = await ploneData(count);
  const zope = await launch(async (home) => {
    await copyFile(dataFile, join(home, 'var/Data.fs'));
    await silenceLogs(join(home, 'etc/zope.ini'));
  });
  try {
    const site = `${zope.url}/${SITE_ID}`;
    const token = await editorToken(site);
    const { plone_version: version } = await asAdmin('GET', `${site}/@system`);
    return {
      name: `Plone ${version}`,
      origin: zope.url,
      pids: [zope.pid],
      importSeconds,
      page,
      listing: (tag) =>
        catalogSearch({
          portal_type: 'Document',
          review_state: 'published',
          Subject: tag,
          sort_on: 'effective',
          sort_order: 'descending',
          metadata_fields: 'effective',
        }),
      search: (words) => catalogSearch({ SearchableText: words.join(' ') }),
      create: ({ parent, title, description, html, tag }) => ({
        method: 'POST',
        path: `/${SITE_ID}${parent}`,
        headers: {
          accept: 'application/json',
          'content-type': 'application/json',
          authorization: `Bearer ${token}`,
        },
        body: JSON.stringify({
          '@type': 'Document',
          title,
          description,
          subjects: [tag],
          text: { 'content-type': 'text/html', encoding: 'utf-8', data: html },
        }),
      }),
      stop: zope.stop,
    };
  } catch (error) {
    await zope.stop();
    throw error;
  }
};

async function silenceLogs(ini: string): Promise<void> {
  await edit(ini, /^ +translogger\n/m, '');
  // With one thread, Waitress warns of its queue on nearly every request.
  await edit(ini, /(\[logger_waitress\.queue\]\nlevel =) \w+/, '$1 ERROR');
}

/** A token spares Plone a password check on every request. */
async function editorToken(site: string): Promise<string> {
  const [login, password] = ['editor', randomUUID()];
  await asAdmin('POST', `${site}/@users`, {
    username: login,
    password,
    email: 'editor@example.org',
    roles: ['Contributor', 'Editor'],
  });
  return String((await asAdmin('POST', `${site}/@login`, { login, password })).token);
}

function page(path: string): Read<Answers['page']> {
  return {
    call: get(path, { expand: 'breadcrumbs', b_size: '10' }),
    answer(json) {
      const folder = json as Folder;
      return {
        title: folder.title,
        html: folder.text.data,
        breadcrumbs: folder['@components'].breadcrumbs.items.map(({ title }) => title),
        children: pathsOf(folder),
      };
    },
  };
}

function catalogSearch(query: Record<string, string>): Read<Answers['search']> {
  return {
    call: get('/@search', { ...query, b_size: '25' }),
    answer: (json) => ({ total: (json as Batch).items_total, paths: pathsOf(json as Batch) }),
  };
}

const get = (path: string, query: Record<string, string>): Call => ({
  method: 'GET',
  path: `/${SITE_ID}${path}?${new URLSearchParams(query)}`,
  headers: { accept: 'application/json' },
});

const pathsOf = ({ items }: Batch): string[] =>
  items.map((item) => new URL(item['@id']).pathname.slice(`/${SITE_ID}`.length));
