// The forms and endpoints of access requests.
import { z } from 'zod';
import {
  type Addon,
  type Answer,
  DexgateError,
  html,
  type Markup,
  type Route,
  type RouteRequest,
  type SiteApi,
  type UserInfo,
} from '../../../addon.ts';
import { APPROVE } from '../model.ts';
import { page } from '../page.ts';
import { nameOf } from './mails.ts';
import {
  admitNewUser,
  applicant,
  approve,
  chosenBooks,
  decline,
  offeredBooks,
  requestAccess,
} from './requests.ts';

const MANAGE_PEOPLE = 'Plone Site Setup: Users and Groups';

const notice = (title: string, text: string): Answer => page(title, html`<p>${text}</p>`);

const ASKED = 'You will get a mail when a moderator has approved your request.';

function currentUser(site: SiteApi): UserInfo {
  const user = site.userId && site.user(site.userId);
  if (!user) throw new DexgateError('UNAUTHORIZED', 'Log in first.');
  return user;
}

const bookChoices = (site: SiteApi, sent: URLSearchParams): Markup =>
  html`<fieldset><legend>Books</legend>${offeredBooks(site).map(
    ({ uid, title }) =>
      html`<label><input type="checkbox" name="books" value="${uid}" ${sent.getAll('books').includes(uid) && 'checked'}> ${title}</label>`,
  )}</fieldset>`;

interface Form {
  title: string;
  fields(request: RouteRequest, sent: URLSearchParams): Markup;
  submit(request: RouteRequest, sent: URLSearchParams): Promise<Answer>;
}

/** A GET only shows it. A refused POST shows it again, with the cause and what was typed. */
function formRoutes(
  route: Omit<Route, 'method' | 'handle'>,
  { title, fields, submit }: Form,
): Route[] {
  const show = (request: RouteRequest, sent: URLSearchParams, error?: string): Answer =>
    page(
      title,
      html`${error && html`<p role="alert">${error}</p>`}<form method="post">${fields(request, sent)}</form>`,
      error ? 400 : 200,
    );
  async function handle(request: RouteRequest): Promise<Answer> {
    const sent = await request.form();
    try {
      return await submit(request, sent);
    } catch (error) {
      if (error instanceof DexgateError && error.code === 'BAD_INPUT')
        return show(request, sent, error.message);
      throw error;
    }
  }
  return [
    { ...route, method: 'GET', handle: (request) => show(request, request.query) },
    { ...route, method: 'POST', handle },
  ];
}

const register: Form = {
  title: 'Register',
  fields({ site }, sent) {
    if (!site.setting.selfRegistration && !site.can(MANAGE_PEOPLE))
      throw new DexgateError(
        'FORBIDDEN',
        "Registering is off. The site's operator can set DEXGATE_SELF_REGISTRATION.",
      );
    const input = (name: string, label: string, type: string, value = sent.get(name)): Markup =>
      html`<label>${label}<input name="${name}" type="${type}" value="${value}" required></label>`;
    return html`${input('fullname', 'Full name', 'text')}${input('email', 'Email', 'email')}
      ${input('username', 'User name', 'text')}${input('password', 'Password', 'password', '')}
      ${bookChoices(site, sent)}<button>Register</button>`;
  },
  async submit({ site }, sent) {
    const text = (name: string): string => sent.get(name) ?? '';
    const books = chosenBooks(site, sent.getAll('books'));
    const user = await site.addUser(text('username'), {
      email: text('email'),
      fullname: text('fullname'),
      password: text('password'),
    });
    const mayAdmit = site.can(MANAGE_PEOPLE) && books.every((book) => site.can(APPROVE, book));
    try {
      await (mayAdmit ? admitNewUser(site, books, user) : requestAccess(site, user, books));
    } catch (error) {
      if (!(error instanceof DexgateError)) throw error;
      return page(
        'Registered',
        html`<p role="alert">The account was made, but: ${error.message}</p><p><a href="@@request-book-access">Ask for access</a></p>`,
      );
    }
    return notice('Registered', mayAdmit ? `${user.login} may now read these books.` : ASKED);
  },
};

const askFor = (site: SiteApi, uids: unknown): Promise<void> =>
  requestAccess(site, currentUser(site), chosenBooks(site, uids));

const ask: Form = {
  title: 'Ask to read a book',
  fields: ({ site }, sent) => html`${bookChoices(site, sent)}<button>Send the request</button>`,
  async submit({ site }, sent) {
    await askFor(site, sent.getAll('books'));
    return notice('Request sent', ASKED);
  },
};

const share: Form = {
  title: 'Request for access',
  fields: ({ site, item, query }) =>
    html`<p>${nameOf(applicant(site, item, query.get('userid') ?? ''))} asks to read “${item.title}”.</p>
      <button name="decision" value="approve">Approve</button><button name="decision" value="decline">Decline</button>`,
  async submit({ site, item, query }, sent) {
    const [userId, decision] = [query.get('userid') ?? '', sent.get('decision')];
    if (decision === 'decline')
      return decline(site, item, userId).then(() => notice('Declined', 'The request is closed.'));
    if (decision !== 'approve') throw new DexgateError('BAD_INPUT', 'Choose Approve or Decline.');
    const isTold = await approve(site, item, userId);
    return notice(
      'Approved',
      `${userId} may now read the book${isTold ? ', and has been told' : ', but the mail to say so failed'}.`,
    );
  },
};

const onSite = { portalTypes: ['Plone Site'], permission: 'Authenticated' };

export const access: Partial<Addon> = {
  routes: [
    ...formRoutes({ ...onSite, path: '@@register', permission: 'View' }, register),
    ...formRoutes({ ...onSite, path: '@@request-book-access', challenge: true }, ask),
    ...formRoutes(
      { path: '@@book-share', portalTypes: ['Book'], permission: APPROVE, challenge: true },
      share,
    ),
    {
      ...onSite,
      method: 'POST',
      path: '@request-book-access',
      handle: async ({ site, json }) =>
        askFor(site, z.looseObject({}).safeParse(await json()).data?.books).then(() => ({
          success: true,
        })),
    },
  ],
  graphql: [
    {
      typeDefs: `
        type OfferedBook { id: ID!, title: String! }
        extend type Query { "The books that take access requests." offeredBooks: [OfferedBook!]! }
        extend type Mutation {
          requestBookAccess(books: [ID!]!): Boolean!
          "For a moderator of the book."
          decideBookAccess(book: String!, userId: String!, approve: Boolean!): Boolean!
        }`,
      resolvers: {
        Query: {
          offeredBooks: (_, __, site) =>
            offeredBooks(site).map(({ uid, title }) => ({ id: uid, title })),
        },
        Mutation: {
          requestBookAccess: (_, { books }: { books: string[] }, site) =>
            askFor(site, books).then(() => true),
          async decideBookAccess(
            _,
            args: { book: string; userId: string; approve: boolean },
            site,
          ) {
            const book = site.get(args.book);
            if (!book) throw new DexgateError('NOT_FOUND', `There is no book ${args.book}.`);
            await (args.approve ? approve : decline)(site, book, args.userId);
            return true;
          },
        },
      },
    },
  ],
};
