import { requireCurrent } from '../../site/content/update.ts';
import type { Edit } from '../../site/edit.ts';
import type { Item } from '../../store/records.ts';
import type { RestRequest } from '../request.ts';

/** The request's item as it is within the transaction, unless `If-Match` says that it is stale. */
export function subject(edit: Edit, { item, headers }: RestRequest): Item {
  const header = headers['if-match']?.trim();
  // A compressing proxy turns an ETag into a weak one.
  const expected =
    header === undefined || header === '*'
      ? undefined
      : header.split(',').map((tag) => tag.trim().replace(/^(W\/)?"|"$/g, ''));
  return requireCurrent(edit.find(item.uid), expected);
}

export const lockTokenOf = ({ headers }: RestRequest): string =>
  String(headers['lock-token'] ?? '');
