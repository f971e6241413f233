import { graphqlCall, graphqlRead, pathsOf, send, trailOf } from '../graphql.ts';
import { run } from '../processes.ts';
import type { Answers, Read, Start } from '../system.ts';
import { idAt } from './items-sql.ts';
import { EDITOR, type NodeCms, startNodeCms } from './node-cms.ts';

// `select` reads only the columns that are asked for, and `pagination: false` skips the count.
const PAGE = `query ($path: String!, $trail: [String]) {
  item: Items(where: { path: { equals: $path } }, limit: 1, pagination: false, select: true) {
    docs { title description path html }
  }
  breadcrumbs: Items(where: { path: { in: $trail } }, sort: "path", pagination: false, select: true) {
    docs { title path }
  }
  children: Items(
    where: { parentPath: { equals: $path } }, sort: "position", limit: 10,
    pagination: false, select: true
  ) { docs { title path description } }
}`;

// The access rule adds the published state to every visitor's filter.
const LISTING = `query ($tag: String!) {
  Items(
    where: { type: { equals: Document }, tag: { equals: $tag } }, sort: "-effective", limit: 25,
    select: true
  ) { totalDocs docs { title path description effective } }
}`;

// `like` wants all of its words, in any order.
const SEARCH = `query ($words: String!) {
  Items(where: { searchText: { like: $words } }, limit: 25, select: true) {
    totalDocs docs { title path description }
  }
}`;

const CREATE = 'mutation ($data: mutationItemInput!) { createItem(data: $data) { path } }';

const LOG_IN = `mutation ($email: String!, $password: String!) {
  loginUser(email: $email, password: $password) { token }
}`;

interface Page {
  item: { docs: [{ title: string; html: string }] };
  breadcrumbs: { docs: { title: string }[] };
  children: { docs: { path: string }[] };
}

interface Found {
  Items: { totalDocs: number; docs: { path: string }[] };
}

const payload: NodeCms = {
  name: 'Payload',
  mainPackage: 'payload',
  table: {
    name: 'items',
    parent: 'parent_id',
    parentPath: 'parent_path',
    related: 'related_id',
    searchText: 'search_text',
  },
  createTables: (_, project) =>
    run(process.execPath, ['node_modules/.bin/payload', 'migrate'], project),
  serverArgs: ['node_modules/.bin/next', 'start', '--hostname', '127.0.0.1'],
  async connect(origin) {
    const { loginUser } = await send<{ loginUser: { token: string } }>(
      origin,
      graphqlCall(LOG_IN, EDITOR),
    );
    return {
      page,
      listing: (tag) => find(LISTING, { tag }),
      search: (words) => find(SEARCH, { words: words.join(' ') }),
      create({ parent: parentPath, title, description, html, tag }) {
        const parent = idAt(parentPath);
        const data = { type: 'Document', parent, parentPath, title, description, html, tag };
        return graphqlCall(CREATE, { data }, { authorization: `Bearer ${loginUser.token}` });
      },
    };
  },
};

export const payloadPeer: Start = (count) => startNodeCms(payload, count);

const page = (path: string): Read<Answers['page']> =>
  graphqlRead(PAGE, { path, trail: trailOf(path) }, ({ item, breadcrumbs, children }: Page) => ({
    title: item.docs[0].title,
    html: item.docs[0].html,
    breadcrumbs: breadcrumbs.docs.map(({ title }) => title),
    children: pathsOf(children.docs),
  }));

const find = (query: string, variables: object): Read<Answers['search']> =>
  graphqlRead(query, variables, ({ Items }: Found) => ({
    total: Items.totalDocs,
    paths: pathsOf(Items.docs),
  }));
