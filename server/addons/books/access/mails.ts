// The three mails. Each is plain text.
import type { Content, SiteApi, UserInfo } from '../../../addon.ts';

/** Only the configured address: a request's `Host` header could name anyone's server. */
const link = ({ setting }: SiteApi, book: Content, view: string): string =>
  `${setting.publicUrl ?? ''}${encodeURI(book.path)}/${view}`;

/** On one line, so that a stranger's name cannot pass for our own words. */
export const nameOf = ({ id, fullname, email }: UserInfo): string =>
  `${(fullname ?? id).replace(/\s+/g, ' ').slice(0, 100)} <${email}>`;

export const mailRequest = (
  site: SiteApi,
  to: string,
  book: Content,
  user: UserInfo,
): Promise<void> =>
  site.mail({
    to,
    subject: `Request to read ${book.title}`,
    text: `Someone asks to read "${book.title}".\n\nThey call themselves: ${nameOf(user)}\n\nApprove or decline it here:\n${link(site, book, `@@book-share?userid=${encodeURIComponent(user.id)}`)}`,
  });

const reading = (site: SiteApi, books: Content[]): string =>
  books.map((book) => `${book.title}\n${link(site, book, '@@view_weasyprint')}`).join('\n\n');

export const mailGranted = (site: SiteApi, book: Content, user: UserInfo): Promise<void> =>
  site.mail({
    to: user.email ?? '',
    subject: `You may now read ${book.title}`,
    text: `Your request was approved. Log in as ${user.login} to read:\n\n${reading(site, [book])}`,
  });

export const mailCreated = (site: SiteApi, books: Content[], user: UserInfo): Promise<void> =>
  site.mail({
    to: user.email ?? '',
    subject: 'An account was made for you',
    text: `An administrator made the account ${user.login} for you, and will tell you its password. With it you may read:\n\n${reading(site, books)}`,
  });
