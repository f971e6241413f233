import { badInput } from '../../../schema/errors.ts';
import type { Plan, PlannedType } from '../../../schema/graphql/plan.ts';
import { type JsonObject, textOf } from '../../../schema/json.ts';
import { addAliases, removeAliases } from '../../site/content/aliases.ts';
import { copyContent } from '../../site/content/copy.ts';
import { createContent } from '../../site/content/create.ts';
import { prepareFiles } from '../../site/content/input.ts';
import { moveContent, renameContent } from '../../site/content/move.ts';
import { reorderChildren, sortChildren } from '../../site/content/order.ts';
import { removeContent } from '../../site/content/remove.ts';
import { revertContent } from '../../site/content/revert.ts';
import { shareContent } from '../../site/content/sharing.ts';
import { transitionContent } from '../../site/content/transition.ts';
import { requireCurrent, updateContent } from '../../site/content/update.ts';
import type { Edit, Steps } from '../../site/edit.ts';
import { normalPath, parentPath } from '../../site/paths.ts';
import { may } from '../../site/security/rights.ts';
import type { Item } from '../../store/records.ts';
import { type Context, mutate } from '../context.ts';
import { toSearch } from '../filters.ts';
import { fieldValues, given, plain, switchesOf } from '../inputs.ts';
import type { MutationResolvers } from '../resolvers.generated.ts';
import { findItem } from './query.ts';

interface Subject {
  path?: string | null;
  id?: string | null;
  revision?: string | null;
}

function subject(edit: Edit, args: Subject): Item {
  const item = findItem(edit.gate, args) ?? edit.find(args.id ?? normalPath(args.path ?? ''));
  return requireCurrent(item, typeof args.revision === 'string' ? [args.revision] : undefined);
}

/** Runs an operation on the item that the arguments name, and reads the result afresh. */
export async function change(
  context: Context,
  args: Subject,
  work: (edit: Edit, item: Item) => Steps<Item> | Item,
): Promise<Item | null> {
  const { uid } = await mutate(context, (edit) => work(edit, subject(edit, args)));
  return context.gate.byUid(uid) ?? null;
}

/** Those who manage all aliases act on the site; others, on the item that an alias leads to. */
const aliasScope = (edit: Edit, target: string): Item =>
  edit.find(may.manageAliases(edit.gate) ? '/' : target);

export const contentMutations: MutationResolvers = {
  deleteContent: (_, args, context) =>
    mutate(context, function* (edit) {
      const item = subject(edit, args);
      yield* removeContent(edit, item);
      return item.uid;
    }),
  copyContent: (_, args, context) =>
    change(context, args, (edit, item) => copyContent(edit, item, edit.find(args.to))),
  moveContent: (_, args, context) =>
    change(context, args, (edit, item) => moveContent(edit, item, edit.find(args.to))),
  renameContent: (_, args, context) =>
    change(context, args, (edit, item) => renameContent(edit, item, args.shortName)),
  reorderContent: (_, { by, to, ...args }, context) =>
    change(context, args, (edit, item) => {
      if ((typeof by === 'number') === Boolean(to)) throw badInput('Give either `by` or `to`.');
      reorderChildren(edit, edit.find(parentPath(item.path)), {
        shortName: item.shortName,
        delta: by ?? (to === 'TOP' ? 'top' : 'bottom'),
      });
      return item;
    }),
  sortChildren: (_, args, context) =>
    change(context, args, (edit, item) => {
      sortChildren(edit, item, toSearch(edit.gate, { orderBy: args.orderBy }).order ?? []);
      return item;
    }),
  transitionContent(_, args, context) {
    const { effective, expires, transition, comment, includeChildren } = args;
    const dates = plain({ effective, expires });
    return change(context, args, (edit, item) =>
      transitionContent(edit, item, { ...given({ comment, includeChildren }), transition, dates }),
    );
  },
  revertContent: (_, args, context) =>
    change(context, args, (edit, item) => revertContent(edit, item, args.version)),
  shareContent(_, { inherit, entries, ...args }, context) {
    const changes = entries?.map((entry) => ({
      id: entry.principal,
      roles: switchesOf(entry) ?? {},
    }));
    return change(context, args, (edit, item) =>
      shareContent(edit, item, { inherit: inherit ?? undefined, entries: changes }),
    );
  },
  addAliases: (_, { aliases }, context) =>
    mutate(context, (edit) => {
      const batches = may.manageAliases(edit.gate) ? [aliases] : aliases.map((alias) => [alias]);
      for (const batch of batches) {
        const scope = aliasScope(edit, batch[0]?.redirectTo ?? '/');
        const own = scope.parent !== null && { redirectTo: undefined };
        addAliases(
          edit,
          scope,
          batch.map((alias) => ({ ...given(alias), ...own })),
        );
      }
      return aliases.length;
    }),
  removeAliases: (_, { paths }, context) =>
    mutate(
      context,
      (edit) =>
        paths.filter(
          (path) =>
            removeAliases(edit, aliasScope(edit, edit.gate.redirect(path)?.uid ?? '/'), [path])
              .length === 0,
        ).length,
    ),
};

type WriteArguments = Subject & {
  parent: string;
  shortName?: string | null;
  changeNote?: string | null;
  input: JsonObject;
};

/** One type's `create…` and `update…`. */
export function typeMutations(
  { contentType: { portalType }, inputs, create, update }: PlannedType,
  plan: Plan,
): Record<string, unknown> {
  async function fieldsOf(
    { input }: WriteArguments,
    { session, gate }: Context,
    isAllowed: typeof may.modify,
    item: Item | undefined,
  ): Promise<JsonObject> {
    const fields = fieldValues(plain(input), inputs, plan);
    // Otherwise the transaction refuses, and no file need be decoded.
    if (item && isAllowed(gate, item))
      await prepareFiles(session.uploads, gate.model.types.get(portalType), fields);
    return fields;
  }
  async function onCreate(
    _: unknown,
    args: WriteArguments,
    context: Context,
  ): Promise<Item | null> {
    const parent = args.parent.startsWith('/') ? { path: args.parent } : { id: args.parent };
    const fields = await fieldsOf(args, context, may.addTo, findItem(context.gate, parent));
    return change(context, parent, (edit, folder) =>
      createContent(edit, folder, {
        portalType,
        fields,
        shortName: textOf(args.shortName),
        uid: textOf(args.id),
      }),
    );
  }
  async function onUpdate(
    _: unknown,
    args: WriteArguments,
    context: Context,
  ): Promise<Item | null> {
    const fields = {
      ...(await fieldsOf(args, context, may.modify, findItem(context.gate, args))),
      ...(args.changeNote && { changeNote: args.changeNote }),
    };
    return change(context, args, (edit, item) => {
      if (item.portalType !== portalType)
        throw badInput(`${item.path} is of the type ${item.portalType}, not ${portalType}.`);
      return updateContent(edit, item, { fields });
    });
  }
  return { ...(create && { [create]: onCreate }), [update]: onUpdate };
}
