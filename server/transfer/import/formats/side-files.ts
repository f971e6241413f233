// The files beside the content. The two export add-ons share their names and differ in small ways.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { readJson, readJsonEntries, shaped } from '../json-files.ts';
import type { Annotations } from '../source.ts';

/** Plone derives these relations from links and from working copies; no field holds them. */
const DERIVED_RELATIONS = ['isReferencing', 'iterate-working-copy', 'translationOf'];

const uid = z.string().min(1);
export const roles = z.record(z.string(), z.array(z.string()));
const relation = z.object({
  from_uuid: uid,
  to_uuid: uid.nullable(),
  from_attribute: z.string().optional(),
  relationship: z.string().optional(),
});
const languages = z.record(z.string(), uid);
const translation = z.union([z.object({ canonical: uid, translations: languages }), languages]);

export async function* rowsOf<T>(
  root: string,
  name: string,
  schema: z.ZodType<T>,
): AsyncGenerator<T> {
  const file = join(root, name);
  let count = 0;
  if (existsSync(file))
    for await (const row of readJsonEntries(file))
      yield shaped(schema, row, `${file}, entry ${++count}`);
}

const SIDE_FILE =
  /^(?:export_)?(members|discussions?|portlets|principals|relations|translations|redirects|ordering|defaultpages|localroles|errors|dexgate)(?: ?\(\d+\))?\.json$/i;

/** collective.exportimport calls its download `export_relations.json`, and a browser may add ` (1)`. */
export const sideStemOf = (name: string): string | undefined =>
  SIDE_FILE.exec(name)?.[1]?.toLowerCase();

/** Of several files for one stem, the one with the plainest name. */
export const sideFile = (root: string, stem: string): string =>
  readdirSync(root)
    .filter((name) => sideStemOf(name) === stem)
    .sort((a, b) => a.length - b.length)[0] ?? `${stem}.json`;

export async function readSharedSideFiles(
  root: string,
  annotations: Annotations,
  isItemFile = (_name: string): boolean => false,
): Promise<void> {
  const rows = <T>(stem: string, schema: z.ZodType<T>) =>
    isItemFile(sideFile(root, stem)) ? [] : rowsOf(root, sideFile(root, stem), schema);
  for await (const row of rows('relations', relation)) {
    const written = row.from_attribute ?? row.relationship ?? 'relatedItems';
    if (row.to_uuid === null || DERIVED_RELATIONS.includes(written)) continue;
    const name = written === 'relatesTo' ? 'relatedItems' : written;
    const annotation = annotations.of(row.from_uuid);
    annotation.relations ??= new Map();
    const targets = annotation.relations.get(name) ?? [];
    annotation.relations.set(name, targets);
    targets.push(row.to_uuid);
  }
  for await (const row of rows('translations', translation)) {
    const uids = Object.values(typeof row.translations === 'object' ? row.translations : row).map(
      String,
    );
    const members = [
      ...uids,
      ...(typeof row.translations === 'object' && row.canonical ? [String(row.canonical)] : []),
    ];
    // The smallest UID names the group, so that it is the same in every import.
    for (const member of members) annotations.of(member).translationGroup = members.toSorted()[0];
  }
  const redirects = join(root, sideFile(root, 'redirects'));
  if (!existsSync(redirects) || isItemFile(sideFile(root, 'redirects'))) return;
  // Plone's storage keeps `[new path, date, manual]`; the exporters keep only the path.
  const target = z.union([
    z.string(),
    z.tuple([z.string()], z.unknown()).transform(([path]) => path),
  ]);
  const table = shaped(
    z.union([z.record(z.string(), target), z.tuple([])]),
    readJson(redirects),
    redirects,
  );
  for (const [from, to] of Object.entries(table)) annotations.redirects.set(from, to);
}

const EMPTY_FILE_BYTES = 8;

export const unreadFiles = (root: string, stems: string[]): string[] =>
  stems
    .map((stem) => sideFile(root, stem))
    .filter(
      (name) =>
        (statSync(join(root, name), { throwIfNoEntry: false })?.size ?? 0) > EMPTY_FILE_BYTES,
    );
