// Payload's configuration. The benchmark adds composite and trigram indexes in SQL.
import { randomUUID } from 'node:crypto';
import { postgresAdapter } from '@payloadcms/db-postgres';
import { buildConfig, type CollectionConfig } from 'payload';

const { DATABASE_URL, EDITOR_EMAIL = '', EDITOR_PASSWORD, SECRET = '' } = process.env;

const users: CollectionConfig = { slug: 'users', auth: true, fields: [] };

const items: CollectionConfig = {
  slug: 'items',
  // Every other operation needs a logged-in user by default.
  access: { read: ({ req }) => Boolean(req.user) || { state: { equals: 'published' } } },
  lockDocuments: false,
  fields: [
    { name: 'path', type: 'text', unique: true },
    { name: 'parentPath', type: 'text' },
    { name: 'parent', type: 'relationship', relationTo: 'items' },
    { name: 'related', type: 'relationship', relationTo: 'items' },
    { name: 'position', type: 'number' },
    { name: 'type', type: 'select', options: ['Folder', 'Document'] },
    { name: 'state', type: 'select', options: ['private', 'published'], defaultValue: 'private' },
    { name: 'title', type: 'text' },
    { name: 'description', type: 'text' },
    // Stored as HTML, which spares Payload converting its own rich text on each read.
    { name: 'html', type: 'textarea' },
    { name: 'tag', type: 'text' },
    { name: 'effective', type: 'date' },
    { name: 'searchText', type: 'textarea' },
  ],
  hooks: {
    beforeChange: [
      ({ data: item }) => ({
        ...item,
        path: item.path ?? `${item.parentPath}/${randomUUID()}`.replace('//', '/'),
        searchText: `${item.title} ${item.description} ${item.html}`.toLowerCase(),
      }),
    ],
  },
};

export default buildConfig({
  collections: [users, items],
  db: postgresAdapter({ pool: { connectionString: DATABASE_URL }, push: false }),
  secret: SECRET,
  admin: { disable: true },
  logger: { options: { level: 'error' } },
  telemetry: false,
  async onInit(payload) {
    const data = { email: EDITOR_EMAIL, password: EDITOR_PASSWORD };
    await payload.create({ collection: 'users', data });
  },
});
