// Locks, working copies, translation links and views.
import { formatMoment } from '../../../schema/dates.ts';
import { badInput } from '../../../schema/errors.ts';
import { releaseLock, takeLock } from '../../site/content/locks.ts';
import { linkTranslation, unlinkTranslation } from '../../site/content/translations.ts';
import { updateContent } from '../../site/content/update.ts';
import {
  checkIn,
  checkOut,
  checkOutOf,
  discardWorkingCopy,
  mayCheckOut,
} from '../../site/content/working-copies.ts';
import type { Edit } from '../../site/edit.ts';
import { may } from '../../site/security/rights.ts';
import { lockOf } from '../../site/security/write-rules.ts';
import type { Item } from '../../store/records.ts';
import type { Resolvers } from '../resolvers.generated.ts';
import { change } from './edit-content.ts';

/** For an operation that gives nothing. */
const giving =
  (work: (edit: Edit, item: Item) => void) =>
  (edit: Edit, item: Item): Item => {
    work(edit, item);
    return item;
  };

export const teamworkResolvers: Resolvers = {
  Mutation: {
    lockContent(_, args, context) {
      const seconds = args.seconds ?? 600;
      if (seconds < 1) throw badInput('`seconds` is 1 or more.');
      const work = giving((edit, item) => takeLock(edit, item, seconds, args.stealable ?? true));
      return change(context, args, work);
    },
    unlockContent: (_, args, context) =>
      change(
        context,
        args,
        giving((edit, item) => releaseLock(edit, item, args.force ?? false)),
      ),
    checkOutContent: (_, args, context) => change(context, args, checkOut),
    checkInContent: (_, args, context) =>
      change(context, args, (edit, item) => checkIn(edit, item, args.changeNote ?? undefined)),
    discardWorkingCopy: (_, args, context) => change(context, args, discardWorkingCopy),
    linkTranslation: (_, args, context) =>
      change(
        context,
        args,
        giving((edit, item) => linkTranslation(edit, item, args.to)),
      ),
    unlinkTranslation: (_, args, context) =>
      change(
        context,
        args,
        giving((edit, item) => unlinkTranslation(edit, item, args.language)),
      ),
    changeLayout: (_, { layout, ...args }, context) =>
      change(context, args, (edit, item) => updateContent(edit, item, { fields: {}, layout })),
  },
  Editing: {
    lock(item, _, { gate }) {
      const lock = lockOf(gate, item);
      if (!lock) return null;
      return {
        holder: may.modify(gate, item) ? lock.userId : null,
        expires: formatMoment(lock.at + lock.seconds * 1000),
        stealable: lock.stealable,
      };
    },
    workingCopy(item, _, { gate }) {
      const pair = checkOutOf(gate, item);
      return pair?.original.id === item.id ? pair.copy : null;
    },
    workingCopyOf(item, _, { gate }) {
      const pair = checkOutOf(gate, item);
      return pair?.copy.id === item.id ? pair.original : null;
    },
    canCheckOut: (item, _, { gate }) => mayCheckOut(gate, item),
    layout: (item, _, { gate }) => item.layout ?? gate.typeOf(item).defaultView,
  },
};
