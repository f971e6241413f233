// Keystone's configuration. Its tables and indexes are in schema.sql.
import { randomUUID } from 'node:crypto';
import { createAuth } from '@keystone-6/auth';
import { config, list } from '@keystone-6/core';
import { allOperations } from '@keystone-6/core/access';
import { integer, password, relationship, select, text, timestamp } from '@keystone-6/core/fields';
import { statelessSessions } from '@keystone-6/core/session';
import { PrismaPg } from '@prisma/adapter-pg';

const { DATABASE_URL, EDITOR_EMAIL, EDITOR_PASSWORD, PORT, SECRET } = process.env;

const isLoggedIn = ({ session }: { session?: unknown }): boolean => Boolean(session);

const User = list({
  access: isLoggedIn,
  fields: { email: text({ isIndexed: 'unique' }), password: password() },
});

const Item = list({
  access: {
    operation: { ...allOperations(isLoggedIn), query: () => true },
    filter: { query: (request) => isLoggedIn(request) || { state: { equals: 'published' } } },
  },
  fields: {
    path: text({ isIndexed: 'unique' }),
    parentPath: text(),
    parent: relationship({ ref: 'Item.children' }),
    children: relationship({ ref: 'Item.parent', many: true }),
    related: relationship({ ref: 'Item' }),
    position: integer(),
    type: select({ options: ['Folder', 'Document'] }),
    state: select({ options: ['private', 'published'], defaultValue: 'private' }),
    title: text(),
    description: text(),
    html: text(),
    tag: text(),
    effective: timestamp(),
    searchText: text(),
  },
  hooks: {
    resolveInput: {
      create: ({ resolvedData: item }) => ({
        ...item,
        path: `${item.parentPath}/${randomUUID()}`.replace('//', '/'),
        searchText: `${item.title} ${item.description} ${item.html}`.toLowerCase(),
      }),
    },
  },
});

const { withAuth } = createAuth({
  listKey: 'User',
  identityField: 'email',
  secretField: 'password',
});

export default withAuth(
  config({
    db: {
      provider: 'postgresql',
      idField: { kind: 'autoincrement' },
      prismaClientOptions: () => ({
        adapter: new PrismaPg({ connectionString: DATABASE_URL }),
        // Keystone reads every column, and this one is only for filtering.
        omit: { item: { searchText: true } },
      }),
      async onConnect(context) {
        const data = { email: EDITOR_EMAIL, password: EDITOR_PASSWORD };
        await context.sudo().db.User.createOne({ data });
      },
    },
    lists: { User, Item },
    session: statelessSessions({ secret: SECRET }),
    server: { options: { host: '127.0.0.1', port: Number(PORT) } },
    ui: { isDisabled: true },
    telemetry: false,
  }),
);
