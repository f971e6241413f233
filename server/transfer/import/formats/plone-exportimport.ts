// plone.exportimport: `content/__metadata__.json`, and a folder for each item.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { badInput } from '../../../../schema/errors.ts';
import { isObject, textOf } from '../../../../schema/json.ts';
import { readJson, shaped } from '../json-files.ts';
import { Annotations, type ExportReader } from '../source.ts';
import { readSharedSideFiles, roles, unreadFiles } from './side-files.ts';

const byUid = <T>(value: z.ZodType<T>) => z.record(z.string(), value.nullable()).default({});

const metadataSchema = z.object({
  __version__: z.string().regex(/^1\./, 'only version 1 of the format is known').optional(),
  _data_files_: z.array(z.string()).optional(),
  ordering: byUid(z.number()),
  default_page: byUid(
    z.object({ default_page: z.string().nullish(), default_page_uuid: z.string().nullish() }),
  ),
  local_roles: byUid(
    z.object({ local_roles: roles.optional(), block: z.coerce.boolean().optional() }),
  ),
  local_permissions: byUid(
    z.record(z.string(), z.object({ roles: z.array(z.string()), acquire: z.coerce.boolean() })),
  ),
});

export const METADATA_FILE = '__metadata__.json';

/** `strays` are the JSON files that lie around the export. */
export function ploneExportImport(root: string, strays: string[]): ExportReader {
  const content = join(root, 'content');
  const metadataFile = join(content, METADATA_FILE);
  const metadata = shaped(
    metadataSchema,
    existsSync(metadataFile) ? readJson(metadataFile) : {},
    metadataFile,
  );
  const files =
    metadata._data_files_ ??
    readdirSync(content)
      .sort()
      .map((name) => join(name, 'data.json'))
      .filter((name) => existsSync(join(content, name)));
  return {
    format: 'plone.exportimport',
    root,
    mayBeArchetypes: false,
    unread: [...unreadFiles(root, ['principals', 'discussions', 'portlets']), ...strays],
    async *items(warn) {
      for (const name of files) {
        const relative = name.replaceAll('\\', '/');
        if (relative.split('/').includes('..'))
          throw badInput(`${metadataFile}: ${name} lies outside the export.`);
        const file = join(content, relative);
        const data = readJson(file, warn);
        if (!isObject(data)) throw badInput(`${file}: expected an object that describes one item.`);
        yield {
          data,
          file,
          blobCandidates: ({ blob_path }) => [
            join(content, textOf(blob_path)?.replaceAll('\\', '/') ?? ''),
          ],
        };
      }
    },
    async annotations() {
      const annotations = new Annotations();
      for (const [uid, position] of Object.entries(metadata.ordering))
        annotations.of(uid).position = position ?? undefined;
      for (const [uid, page] of Object.entries(metadata.default_page)) {
        annotations.of(uid).defaultPage = {
          uid: page?.default_page_uuid ?? undefined,
          shortName: page?.default_page ?? undefined,
        };
      }
      for (const [uid, sharing] of Object.entries(metadata.local_roles)) {
        Object.assign(annotations.of(uid), {
          localRoles: sharing?.local_roles,
          blocksLocalRoles: sharing?.block,
        });
      }
      for (const [uid, grants] of Object.entries(metadata.local_permissions)) {
        if (grants && Object.keys(grants).length > 0) annotations.of(uid).permissions = grants;
      }
      await readSharedSideFiles(root, annotations);
      return annotations;
    },
  };
}
