// Items in loose JSON files: collective.exportimport's lists and per-item files, and saved
// answers of plone.restapi. All three hold Plone's own serialisation, so one reader serves them.
import { basename, dirname, join, relative } from 'node:path';
import { z } from 'zod';
import { badInput, type Warn } from '../../../../schema/errors.ts';
import { isObject, type Json, type JsonObject, textOf } from '../../../../schema/json.ts';
import { readJsonEntries } from '../json-files.ts';
import { Annotations, type ExportReader } from '../source.ts';
import {
  readSharedSideFiles,
  roles,
  rowsOf,
  sideFile,
  sideStemOf,
  unreadFiles,
} from './side-files.ts';

const UNREAD = ['members', 'discussion', 'discussions', 'portlets', 'principals'];

const isItem = (value: Json): value is JsonObject =>
  isObject(value) && ('@id' in value || '@type' in value);

/** Comments are in the catalog, so a saved `@search` answer has them among its items. */
const isContent = (value: Json): value is JsonObject =>
  isItem(value) && value['@type'] !== 'Discussion Item';

/** A file without any item is some other tool's, and goes to `onForeign`. */
async function* itemsIn(
  file: string,
  root: string,
  onForeign: () => void,
  warn: Warn,
): AsyncGenerator<JsonObject> {
  // A page may be called `members` too, so a side file is told by its content as well as its name.
  const stem = sideStemOf(basename(file));
  const maybeSide = stem !== undefined && file === join(root, sideFile(root, stem));
  let count = 0;
  let hasItems = false;
  let stray: number | undefined;
  for await (const entry of readJsonEntries(file, warn)) {
    count++;
    // collective.exportimport writes null for an item that a hook skips, and ends with its failures.
    if (entry === null || (isObject(entry) && 'unexported_paths' in entry)) continue;
    if (isItem(entry) && !(maybeSide && !('@id' in entry && '@type' in entry))) {
      // A saved `@search?fullobjects` answer holds its items.
      const items = '@type' in entry || !Array.isArray(entry.items) ? [entry] : entry.items;
      yield* items.filter(isContent);
      hasItems = true;
    } else if (maybeSide) return;
    else stray ??= count;
    if (stray && hasItems)
      throw badInput(`${file}, entry ${stray}: expected an item with "@id" and "@type".`);
  }
  if (!stray) return;
  // Going on without them could show an item to those whom Plone keeps from it.
  if (stem === 'localroles')
    throw badInput(
      `${file} holds local roles, but would not be read. Keep one such file, in ${root}.`,
    );
  onForeign();
}

async function readAnnotations(
  root: string,
  isItemFile: (name: string) => boolean,
): Promise<Annotations> {
  const annotations = new Annotations();
  const uuid = z.string();
  const rows = <T>(stem: string, schema: z.ZodType<T>) =>
    isItemFile(sideFile(root, stem)) ? [] : rowsOf(root, sideFile(root, stem), schema);
  for await (const row of rows('ordering', z.object({ uuid, order: z.number().nullable() }))) {
    annotations.of(row.uuid).position = row.order ?? undefined;
  }
  for await (const row of rows(
    'defaultpages',
    z.object({ uuid, default_page: z.string().nullish(), default_page_uuid: uuid.nullish() }),
  )) {
    annotations.of(row.uuid).defaultPage = {
      uid: row.default_page_uuid ?? undefined,
      shortName: row.default_page ?? undefined,
    };
  }
  for await (const row of rows(
    'localroles',
    z.object({ uuid, localroles: roles.optional(), block: z.coerce.boolean().optional() }),
  )) {
    Object.assign(annotations.of(row.uuid), {
      localRoles: row.localroles,
      blocksLocalRoles: row.block,
    });
  }
  await readSharedSideFiles(root, annotations, isItemFile);
  return annotations;
}

/** `strays` are the JSON files that lie around the export. */
export function itemFiles(root: string, files: string[], strays: string[]): ExportReader {
  const withItems = new Set<string>();
  const foreign = [...strays];
  const isItemFile = (name: string): boolean => withItems.has(join(root, name));
  const source: ExportReader = {
    format: 'plone.restapi JSON',
    root,
    mayBeArchetypes: true,
    get unread() {
      return [...unreadFiles(root, UNREAD).filter((name) => !isItemFile(name)), ...foreign];
    },
    async *items(warn) {
      // `data.json-data.json` is the attachment of the File `data.json`, not an item.
      for (const file of files.filter((path) => !/\.json-.*\.json$/i.test(basename(path)))) {
        const onForeign = () => foreign.push(relative(root, file));
        for await (const data of itemsIn(file, root, onForeign, warn)) {
          if (dirname(file) === root) withItems.add(file);
          if ('workflow_history' in data) source.format = 'collective.exportimport';
          const blobCandidates = ({ blob_path, filename }: JsonObject): string[] => {
            const path = textOf(blob_path)?.replaceAll('\\', '/');
            if (path)
              return [
                join(root, path),
                join(root, 'blobs', path),
                join(root, 'blobstorage', path),
                join(dirname(file), path),
              ];
            return [
              `${file.slice(0, -'.json'.length)}-${filename}`,
              join(file.slice(0, -'.json'.length), String(filename)),
            ];
          };
          yield { data, file, blobCandidates };
        }
      }
    },
    annotations: () => readAnnotations(root, isItemFile),
  };
  return source;
}
