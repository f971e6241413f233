import type { Field } from '../../../schema/definitions.ts';
import { badInput } from '../../../schema/errors.ts';
import { isStoredFile } from '../../../schema/fields/file.ts';
import { traitsOf, values } from '../../../schema/fields/index.ts';
import { richText } from '../../../schema/fields/rich-text.ts';
import { servedColumns } from '../../../schema/fields/row.ts';
import { isObject, type Json, own, stringsOf } from '../../../schema/json.ts';
import { quoted } from '../../../schema/text.ts';
import type { Edit } from '../edit.ts';
import { linkByUid, resolveReference } from './references.ts';
import { fingerprint, pairUp, restoreJson } from './sent-back.ts';
import { isSentBack, restoreText } from './sent-back-text.ts';

export const REQUIRED = 'Required input is missing.';

export const isEmpty = (value: Json): boolean =>
  value === null || value === '' || (Array.isArray(value) && value.length === 0);

function acceptReferences({ gate, context }: Edit, input: Json, field: Field, current: Json): Json {
  const uidOf = (entry: Json): string => {
    const target = resolveReference(gate, entry, context.siteUrl);
    if (!target)
      throw badInput(
        `Could not resolve object for ${quoted(isObject(entry) ? entry['@id'] : entry)}.`,
      );
    if (traitsOf(field).isPicture && target.portalType !== 'Image')
      throw badInput(`${target.path} is not an Image.`);
    return target.uid;
  };
  // The editor was never shown the targets that are hidden from them, so did not mean to drop them.
  const unseen = stringsOf([current].flat()).filter(
    (uid) => gate.store.itemByUid(uid) && !gate.canReach(uid),
  );
  if (!traitsOf(field).refersToMany)
    return input === null || input === '' ? (unseen[0] ?? null) : uidOf(input);
  if (input !== null && !Array.isArray(input)) throw badInput('Expected a list of items.');
  return [...new Set([...(input ?? []).map(uidOf), ...unseen])];
}

function acceptFile({ context }: Edit, input: Json, stored: Json[]): Json {
  // A client that sends back what it read means to keep the file.
  if (isObject(input) && typeof input.download === 'string' && !('data' in input)) {
    const { download, filename } = input;
    const files = stored.filter(isStoredFile);
    const kept =
      files.find(({ $blob }) => $blob && download.includes($blob.slice(0, 16))) ??
      files.find((file) => file.filename === filename);
    if (kept) return kept;
  }
  if (!context.uploads) throw badInput('A file cannot be set here.');
  return context.uploads.use(input);
}

/** Rows may have been moved or deleted, and what the editor was not shown must stay with its row. */
function acceptEntries(
  edit: Edit,
  input: Json[],
  item: Field,
  current: Json[],
  files: Json[],
): Json {
  const telling = servedColumns(item, values).filter(
    (column) => !values.index(column)?.references && !/^(json|dict|richText)$/.test(column.kind),
  );
  const print = (row: Json): string =>
    fingerprint(
      telling.map(
        ({ name, default: preset }) =>
          (isObject(row) ? own(row, name) : undefined) ?? preset ?? null,
      ),
    );
  const pairs = item.columns
    ? pairUp(
        input.map((row) => print(accept(edit, row, { ...item, columns: telling }, null, files))),
        current.map(print),
      )
    : [];
  return input.map((entry, at) =>
    accept(edit, entry, item, current[pairs[at] ?? at] ?? null, files),
  );
}

export function accept(edit: Edit, input: Json, field: Field, current: Json, files: Json[]): Json {
  if (values.index(field)?.references) return acceptReferences(edit, input, field, current);
  if (input === null) return null;
  let given = traitsOf(field).isFreeForm ? restoreJson(edit, input, current) : input;
  const { item } = field;
  if (traitsOf(field).isFile) given = acceptFile(edit, input, files) ?? input;
  else if (item && Array.isArray(input)) {
    given = acceptEntries(edit, input, item, Array.isArray(current) ? current : [], files);
  } else if (field.columns && isObject(input)) {
    const cells = servedColumns(field, values).map((column): [string, Json] => {
      const cell = accept(
        edit,
        own(input, column.name) ?? column.default ?? null,
        column,
        (isObject(current) ? own(current, column.name) : undefined) ?? null,
        files,
      );
      if (column.required && isEmpty(cell)) throw badInput(`${column.name}: ${REQUIRED}`);
      return [column.name, cell];
    });
    // Cells that are never served stay as they were.
    given = { ...(isObject(current) && current), ...Object.fromEntries(cells) };
  }
  let value = values.parse(given, field);
  const fault = values.check(value, field, input);
  if (fault) throw badInput(fault);
  if (traitsOf(field).isRichText && value !== null) {
    const stored = current === null ? undefined : richText.parse(current, field);
    if (stored && isSentBack(edit, input, stored)) return current;
    value = restoreText(edit, richText.parse(value, field), stored);
  }
  return item || field.columns
    ? value
    : values.mapUrls(value, field, (url) => linkByUid(edit.gate, url, edit.context.siteUrl));
}
