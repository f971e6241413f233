import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { graphqlCall, graphqlRead, pathsOf, send, trailOf } from '../graphql.ts';
import type { Answers, Read, Start } from '../system.ts';
import { idAt } from './items-sql.ts';
import { EDITOR, type NodeCms, startNodeCms } from './node-cms.ts';

const PAGE = `query ($path: String!, $trail: [String!]) {
  item(where: { path: $path }) { title description path html }
  breadcrumbs: items(where: { path: { in: $trail } }, orderBy: { path: asc }) { title path }
  children: items(where: { parentPath: { equals: $path } }, orderBy: { position: asc }, take: 10) {
    title path description
  }
}`;

const LISTING = `query ($where: ItemWhereInput!) {
  items(where: $where, orderBy: { effective: desc }, take: 25) { title path description effective }
  itemsCount(where: $where)
}`;

const SEARCH = `query ($where: ItemWhereInput!) {
  items(where: $where, take: 25) { title path description }
  itemsCount(where: $where)
}`;

const CREATE = 'mutation ($data: ItemCreateInput!) { createItem(data: $data) { path } }';

const LOG_IN = `mutation ($email: String!, $password: String!) {
  login: authenticateUserWithPassword(email: $email, password: $password) {
    ... on UserAuthenticationWithPasswordSuccess { sessionToken }
  }
}`;

interface Page {
  item: { title: string; html: string };
  breadcrumbs: { title: string }[];
  children: { path: string }[];
}

interface Found {
  items: { path: string }[];
  itemsCount: number;
}

const keystone: NodeCms = {
  name: 'Keystone',
  mainPackage: '@keystone-6/core',
  table: {
    name: '"Item"',
    parent: 'parent',
    parentPath: '"parentPath"',
    related: 'related',
    searchText: '"searchText"',
  },
  createTables: async (database, { cwd }) =>
    database.sql(await readFile(join(cwd, 'schema.sql'), 'utf8')),
  serverArgs: ['node_modules/.bin/keystone', 'start', '--no-ui'],
  async connect(origin) {
    const { login } = await send<{ login: { sessionToken: string } }>(
      origin,
      graphqlCall(LOG_IN, EDITOR),
    );
    return {
      page,
      // The access rule adds the published state to every visitor's filter.
      listing: (tag) => find(LISTING, { type: { equals: 'Document' }, tag: { equals: tag } }),
      search: (words) =>
        find(SEARCH, { AND: words.map((word) => ({ searchText: { contains: word } })) }),
      create({ parent: parentPath, title, description, html, tag }) {
        const id = idAt(parentPath);
        const parent = id && { connect: { id } };
        const data = { type: 'Document', parent, parentPath, title, description, html, tag };
        return graphqlCall(CREATE, { data }, { authorization: `Bearer ${login.sessionToken}` });
      },
    };
  },
};

export const keystonePeer: Start = (count) => startNodeCms(keystone, count);

const page = (path: string): Read<Answers['page']> =>
  graphqlRead(PAGE, { path, trail: trailOf(path) }, ({ item, breadcrumbs, children }: Page) => ({
    title: item.title,
    html: item.html,
    breadcrumbs: breadcrumbs.map(({ title }) => title),
    children: pathsOf(children),
  }));

const find = (query: string, where: object): Read<Answers['search']> =>
  graphqlRead(query, { where }, ({ items, itemsCount }: Found) => ({
    total: itemsCount,
    paths: pathsOf(items),
  }));
