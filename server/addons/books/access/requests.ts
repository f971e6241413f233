// Asking to read a book, and deciding on it. The books are hidden from those who ask, so this reads
// as a Manager, and lets out nothing but the titles of the books that take requests.

import { type Content, DexgateError, type SiteApi, type UserInfo } from '../../../addon.ts';
import { messageOf } from '../failure.ts';
import { APPROVE } from '../model.ts';
import { mailCreated, mailGranted, mailRequest } from './mails.ts';

const REQUESTS_PER_USER = 10;

const bad = (message: string, status?: number): DexgateError =>
  new DexgateError('BAD_INPUT', message, { status });

const moderatorOf = (book: Content): string =>
  book.text('moderator_email') || book.text('fallback_email');

const keyOf = (book: Content, userId: string): string => `request/${book.uid}/${userId}`;

async function isDelivered(site: SiteApi, mail: Promise<void>): Promise<boolean> {
  try {
    await mail;
    return true;
  } catch (error) {
    site.setting.warn(`A mail about a book could not be sent: ${messageOf(error)}`);
    return false;
  }
}

export const offeredBooks = (site: SiteApi): Content[] =>
  site
    .asManager()
    .search({ portal_type: 'Book', sort_on: 'sortable_title' })
    .items.filter((book) => book.text('group') && moderatorOf(book));

/** It fails before anything is changed. */
export function chosenBooks(site: SiteApi, uids: unknown): Content[] {
  if (!site.setting.canMail) throw bad('This site cannot send mail, so it takes no requests.', 503);
  if (!Array.isArray(uids) || uids.length === 0) throw bad('Choose at least one book.');
  const books = offeredBooks(site).filter(({ uid }) => uids.includes(uid));
  if (books.length < new Set(uids).size) throw bad('One of these books takes no requests.');
  return books;
}

export async function requestAccess(
  site: SiteApi,
  user: UserInfo,
  books: Content[],
): Promise<void> {
  site.throttle(`request ${user.id}`, REQUESTS_PER_USER);
  const manager = site.asManager();
  for (const book of books.filter((one) => !user.groups.includes(one.text('group')))) {
    const key = keyOf(book, user.id);
    const isNew = await manager.edit((editor) => {
      const known = editor.stored(key);
      editor.store(key, true);
      return !known;
    });
    if (!isNew) continue;
    const addresses = [...new Set([moderatorOf(book), book.text('fallback_email')])].filter(
      Boolean,
    );
    let isSent = false;
    for (const to of addresses)
      isSent ||= await isDelivered(site, mailRequest(site, to, book, user));
    if (isSent) continue;
    await manager.edit((editor) => editor.store(key, undefined));
    throw bad(`The moderator of "${book.title}" could not be reached. Ask again later.`, 502);
  }
}

/** A moderator learns only of those who have asked. */
export function applicant(site: SiteApi, book: Content, userId: string): UserInfo {
  site.require(APPROVE, book);
  const user =
    userId.length < 200 && site.stored(keyOf(book, userId)) && site.asManager().user(userId);
  if (!user)
    throw new DexgateError('NOT_FOUND', 'There is no such request. It may have been decided.');
  return user;
}

function admit(site: SiteApi, books: Content[], user: UserInfo): Promise<void> {
  const manager = site.asManager();
  const groups = books.map((book) => {
    const group = manager.get(book.uid)?.text('group');
    if (!group) throw bad(`"${book.title}" names no group.`);
    if (manager.rolesOfGroup(group).some((role) => role !== 'Member'))
      throw bad(`The group ${group} has roles throughout the site, so no book may hand it out.`);
    return { book, group };
  });
  return manager.edit((editor) => {
    for (const { book, group } of groups) {
      editor.addToGroup(group, user.id);
      editor.share(book.uid, group, { Reader: true });
      editor.store(keyOf(book, user.id), undefined);
    }
  });
}

/** Access stands even if its mail fails. Gives whether that was sent. */
export async function approve(site: SiteApi, book: Content, userId: string): Promise<boolean> {
  const user = applicant(site, book, userId);
  await admit(site, [book], user);
  return isDelivered(site, mailGranted(site, book, user));
}

export function decline(site: SiteApi, book: Content, userId: string): Promise<void> {
  applicant(site, book, userId);
  return site.edit((editor) => editor.store(keyOf(book, userId), undefined));
}

export async function admitNewUser(site: SiteApi, books: Content[], user: UserInfo): Promise<void> {
  await admit(site, books, user);
  await isDelivered(site, mailCreated(site, books, user));
}
