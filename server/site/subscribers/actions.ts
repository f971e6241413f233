import { dig, textOf } from '../../../schema/json.ts';
import { atOnce } from '../../store/transactions.ts';
import { createContent } from '../content/create.ts';
import { removeContent } from '../content/remove.ts';
import { transitionContent } from '../content/transition.ts';
import { updateContent } from '../content/update.ts';
import { type Edit, infoOf } from '../edit.ts';
import type { Actions } from './events.ts';

/** The operations, as subscribers call them. */
export function actionsFor(edit: Edit, isOpen: () => boolean): Actions {
  // A subscriber that keeps these for a timer would write outside any transaction.
  const within =
    <Args extends unknown[], Result>(act: (...args: Args) => Result) =>
    (...args: Args): Result => {
      if (!isOpen()) throw new Error("A subscriber's actions work only until it returns.");
      return act(...args);
    };
  return {
    userId: edit.userId,
    get: within((reference: string) => {
      const item = reference.startsWith('/')
        ? edit.gate.byPath(reference)
        : edit.gate.byUid(reference);
      return item && infoOf(item);
    }),
    create: within((parent, portalType, fields) =>
      infoOf(createContent(edit, edit.find(parent), { portalType, fields })),
    ),
    update: within((item, fields) =>
      infoOf(atOnce(updateContent(edit, edit.find(item), { fields }))),
    ),
    transition: within((item, transition) =>
      infoOf(atOnce(transitionContent(edit, edit.find(item), { transition }))),
    ),
    remove: within((item) => atOnce(removeContent(edit, edit.find(item)))),
    emit: (name, event) =>
      within(() => edit.emit(name, textOf(dig(event, 'item', 'portalType')), () => event))(),
  };
}
