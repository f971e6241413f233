// `@workingcopy`, and what an item and `@actions` say of its working copy.
import type { JsonObject } from '../../../schema/json.ts';
import { isLockable } from '../../site/content/locks.ts';
import {
  checkIn,
  checkOut,
  checkOutOf,
  discardWorkingCopy,
  mayCheckOut,
} from '../../site/content/working-copies.ts';
import type { Edit, Steps } from '../../site/edit.ts';
import { urlOf } from '../../site/paths.ts';
import { fullNameOf } from '../../site/people/users.ts';
import { may } from '../../site/security/rights.ts';
import { titleOf } from '../../site/tree.ts';
import type { Item } from '../../store/records.ts';
import type { RestPresenter } from '../presenter.ts';
import { created, noContent, type RestRequest, type Route } from '../request.ts';
import { restMoment } from './summary.ts';

export function workingCopyJson(presenter: RestPresenter, item: Item): JsonObject {
  const { gate, siteUrl } = presenter;
  const pair = checkOutOf(gate, item);
  if (!pair) return { working_copy: null, working_copy_of: null };
  const brief = (one: Item): JsonObject => ({
    '@id': presenter.url(one),
    title: titleOf(gate, one),
  });
  return {
    working_copy: {
      ...brief(pair.copy),
      created: restMoment(pair.copy.created),
      creator_name: fullNameOf(gate, pair.by),
      creator_url: `${siteUrl}/author/${encodeURIComponent(pair.by)}`,
    },
    working_copy_of: item.id === pair.copy.id ? brief(pair.original) : null,
  };
}

type Action = [isOffered: boolean, id: string, title: string, icon: string, url: string];

/** As in Plone, only for the types that have locks. */
export function workingCopyActions({ gate, presenter, item }: RestRequest): Action[] {
  if (!isLockable(gate, item)) return [];
  const pair = checkOutOf(gate, item);
  const isCopy = pair?.copy.id === item.id;
  const view = (name: string): string => `${presenter.url(item)}/@@content-${name}`;
  const mayCheckIn = isCopy && may.modify(gate, pair.original);
  return [
    [mayCheckIn, 'iterate_checkin', 'Check in', 'box-arrow-in-up-right', view('checkin')],
    [
      mayCheckOut(gate, item),
      'iterate_checkout',
      'Check out',
      'box-arrow-down-left',
      view('checkout'),
    ],
    [
      isCopy,
      'iterate_checkout_cancel',
      'Cancel check-out',
      'arrow-counterclockwise',
      view('cancel-checkout'),
    ],
  ];
}

const ending = (
  method: string,
  end: (edit: Edit, item: Item) => Steps<Item>,
): Route<RestRequest> => ({
  method,
  name: '@workingcopy',
  access: 'authenticated',
  async handle({ session, item }) {
    await session.edit((edit) => end(edit, edit.find(item.uid)));
    return noContent();
  },
});

export const WORKING_COPY_ROUTES: Route<RestRequest>[] = [
  {
    method: 'GET',
    name: '@workingcopy',
    handle: ({ presenter, item }) => workingCopyJson(presenter, item),
  },
  {
    method: 'POST',
    name: '@workingcopy',
    access: 'authenticated',
    async handle({ session, presenter, item }) {
      const { path } = await session.edit((edit) => checkOut(edit, edit.find(item.uid)));
      return created({ '@id': urlOf(presenter.siteUrl, path) }, { Location: presenter.url(item) });
    },
  },
  ending('PATCH', checkIn),
  ending('DELETE', discardWorkingCopy),
];
