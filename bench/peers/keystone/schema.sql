-- What `prisma migrate` would make of keystone.ts. Its engine is a download outside npm.
CREATE TABLE "User" (
  id serial PRIMARY KEY,
  email text NOT NULL UNIQUE DEFAULT '',
  password text
);

CREATE TABLE "Item" (
  id serial PRIMARY KEY,
  path text NOT NULL UNIQUE DEFAULT '',
  "parentPath" text NOT NULL DEFAULT '',
  parent integer REFERENCES "Item" ON DELETE SET NULL,
  related integer REFERENCES "Item" ON DELETE SET NULL,
  position integer,
  type text,
  state text DEFAULT 'private',
  title text NOT NULL DEFAULT '',
  description text NOT NULL DEFAULT '',
  html text NOT NULL DEFAULT '',
  tag text NOT NULL DEFAULT '',
  effective timestamp(3),
  "searchText" text NOT NULL DEFAULT ''
);
CREATE INDEX ON "Item" (parent);
CREATE INDEX ON "Item" (related);
