import { setImmediate } from 'node:timers/promises';
import { assertInterfaceType } from 'graphql';
import { overLimit } from '../../../schema/errors.ts';
import { changesSince, type SeenChange } from '../../site/feed/changes.ts';
import { untilChanged } from '../../site/feed/follow.ts';
import { childPath, normalPath } from '../../site/paths.ts';
import { type Context, renew } from '../context.ts';
import type { Resolvers, SubscriptionChangesArgs } from '../resolvers.generated.ts';

const KINDS = {
  created: 'CREATED',
  modified: 'MODIFIED',
  moved: 'MOVED',
  removed: 'REMOVED',
  model: 'MODEL',
} as const;

/** It pulls from the log, so a slow client holds no queue in memory. */
async function* follow(
  context: Context,
  from: number,
  { under, portalType }: Partial<SubscriptionChangesArgs>,
): AsyncGenerator<SeenChange> {
  const { session } = context;
  const { site, closing, subscriptions } = session.services;
  const signal = AbortSignal.any([closing, context.disconnected()]);
  const folder = childPath(normalPath(under ?? '/'), '');
  const wanted = ({
    path = '/',
    previousPath = path,
    portalType: type = '',
  }: SeenChange): boolean =>
    [path, previousPath].some((place) => `${place}/`.startsWith(folder)) &&
    (portalType?.includes(type) ?? true);
  subscriptions.open++;
  try {
    for (let revision = from; !signal.aborted; ) {
      // One at a time, each for the viewer as they are by then.
      session.budget?.renew();
      renew(context, session.currentViewer());
      const page = changesSince(context.gate, revision, 1);
      revision = page.revision;
      yield* page.changes.filter(wanted);
      // A long backlog that the filter drops would otherwise hold up every other request.
      await (site.status.revision > revision ? setImmediate() : untilChanged(site, signal));
      site.refresh();
    }
  } finally {
    subscriptions.open--;
  }
}

export const changeResolvers: Resolvers = {
  Query: {
    changes(_, { since, first }, { gate }) {
      const { changes, ...page } = changesSince(gate, since ?? undefined, first ?? 100);
      gate.spend(1000);
      return { ...page, nodes: changes };
    },
  },
  Subscription: {
    changes: {
      subscribe(_, args, context) {
        const { subscribers: most } = context.gate.limits;
        if (context.session.services.subscriptions.open >= most)
          throw overLimit(
            `${most} subscriptions are open, which is the limit (limits.subscribers).`,
          );
        const { revision } = changesSince(context.gate, args.since ?? undefined, 1);
        return follow(context, args.since ?? revision, args);
      },
      resolve: (change: SeenChange) => change,
    },
  },
  ContentChange: {
    kind: ({ kind }) => KINDS[kind],
    content({ kind, uid }, _, context, info) {
      const item = uid && kind !== 'removed' && context.gate.referenced(uid);
      // A subscription keeps the schema that it began with, which lacks any type added since.
      const content = assertInterfaceType(info.schema.getType('Content'));
      return item && content.resolveType?.(item, context, info, content) ? item : null;
    },
  },
};
