import type { Json, JsonObject } from '../../../schema/json.ts';
import { atOnce } from '../../store/transactions.ts';
import { copyContent } from '../content/copy.ts';
import { createContent } from '../content/create.ts';
import { moveContent } from '../content/move.ts';
import { removeContent } from '../content/remove.ts';
import { shareContent } from '../content/sharing.ts';
import { transitionContent } from '../content/transition.ts';
import { updateContent } from '../content/update.ts';
import type { Edit } from '../edit.ts';
import { updateGroup } from '../people/groups.ts';
import { SiteReader } from './reader.ts';
import type { Owner } from './storage.ts';
import { putStored } from './storage.ts';

/**
 * One transaction, with the viewer's permissions. It reads what it has written. Items are named
 * by path or UID, and each operation gives the UID of its result.
 */
export class SiteEditor extends SiteReader {
  readonly #edit: Edit;
  readonly #isOpen: () => boolean;

  constructor(edit: Edit, addon: Owner, isOpen: () => boolean) {
    super(edit.gate, edit.context.siteUrl ?? '', addon);
    this.#edit = edit;
    this.#isOpen = isOpen;
  }

  create(parent: string, portalType: string, fields: JsonObject, shortName?: string): string {
    return this.#do(
      (edit) => createContent(edit, edit.find(parent), { portalType, fields, shortName }).uid,
    );
  }

  update(item: string, fields: JsonObject, shortName?: string): string {
    return this.#do(
      (edit) => atOnce(updateContent(edit, edit.find(item), { fields, shortName })).uid,
    );
  }

  transition(item: string, transition: string): string {
    return this.#do((edit) => atOnce(transitionContent(edit, edit.find(item), { transition })).uid);
  }

  copy(item: string, to: string): string {
    return this.#do((edit) => atOnce(copyContent(edit, edit.find(item), edit.find(to))).uid);
  }

  move(item: string, to: string): string {
    return this.#do((edit) => atOnce(moveContent(edit, edit.find(item), edit.find(to))).uid);
  }

  remove(item: string): void {
    this.#do((edit) => atOnce(removeContent(edit, edit.find(item))));
  }

  /** Gives (`true`) and takes (`false`) a user's or a group's local roles. */
  share(item: string, id: string, roles: Record<string, boolean>): void {
    this.#do((edit) => atOnce(shareContent(edit, edit.find(item), { entries: [{ id, roles }] })));
  }

  addToGroup(group: string, userId: string): void {
    this.#do((edit) => updateGroup(edit, group, { members: { [userId]: true } }));
  }

  /** Into the add-on's own storage. `undefined` removes the key. */
  store(key: string, value: Json | undefined): void {
    this.#do(() => putStored(this.gate.store, this.addon, key, value));
  }

  #do<T>(work: (edit: Edit) => T): T {
    if (!this.#isOpen()) throw new Error('An edit works only until its function returns.');
    const result = work(this.#edit);
    this.#edit.writer.flush();
    return result;
  }
}
