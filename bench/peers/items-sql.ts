// The seeded site as SQL, with the same indexes for each peer on PostgreSQL.
import { type BenchItem, siteItems } from '../site.ts';

/** The names on which the peers' tables differ, quoted where they need it. */
export interface ItemTable {
  name: string;
  parent: string;
  parentPath: string;
  related: string;
  searchText: string;
}

/** The row id of a seeded item, or none for the site's root. */
export function idAt(path: string | undefined): number | undefined {
  const index = path?.match(/\d+$/);
  return index ? Number(index[0]) + 1 : undefined;
}

export function itemsSql(table: ItemTable, count: number): string {
  const { name, parent, parentPath, related, searchText } = table;
  return `
-- Keeps rows whole and uncompressed, so that a search need not unpack its candidates.
ALTER TABLE ${name} SET (toast_tuple_target = 8160);

COPY ${name} (id, path, ${parentPath}, ${parent}, ${related}, position, type, state,
  title, description, html, tag, effective, ${searchText}) FROM STDIN;
${Array.from(siteItems(count), rowOf).join('\n')}
\\.
SELECT setval(pg_get_serial_sequence('${name}', 'id'), ${count});

CREATE EXTENSION pg_trgm;
CREATE INDEX ON ${name} (${parentPath}, state, position);
CREATE INDEX ON ${name} (tag, type, state, effective DESC) INCLUDE (id);
CREATE INDEX ON ${name} USING gin (${searchText} gin_trgm_ops);
VACUUM (FREEZE, ANALYZE);
`;
}

/** The seeded text has no tab, newline or backslash to escape. */
const rowOf = (item: BenchItem): string =>
  [
    idAt(item.path),
    item.path,
    item.parent,
    idAt(item.parent),
    idAt(item.related),
    item.position,
    item.type,
    item.state,
    item.title,
    item.description,
    item.html,
    item.tag,
    item.effective,
    `${item.title} ${item.description} ${item.html}`.toLowerCase(),
  ]
    .map((value) => value ?? '\\N')
    .join('\t');
