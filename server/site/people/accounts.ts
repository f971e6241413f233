// The account operations that must wait for something slow: a hash, a picture or a mail server.
import {
  badInput,
  DexgateError,
  forbidden,
  messageOf,
  refuseFaults,
  unauthorized,
} from '../../../schema/errors.ts';
import type { Json } from '../../../schema/json.ts';
import { MANAGE_PEOPLE } from '../../../schema/permissions.ts';
import { boundedKey } from '../../store/keys.ts';
import type { User } from '../../store/records.ts';
import type { Edit } from '../edit.ts';
import { requireWriter } from '../security/write-rules.ts';
import type { Session } from '../session.ts';
import { findLogin, findUser, newEpoch, putPrincipal, removePrincipal } from './directory.ts';
import { isKept } from './logins.ts';
import { type MailSettings, mailResetToken, RESET_HOURS } from './mail.ts';
import { digestOf, hashNewPassword, randomSecret } from './passwords.ts';
import { preparePortrait } from './portraits.ts';
import {
  createUser,
  getUser,
  type Profile,
  profileOf,
  type UserChange,
  updateUser,
} from './users.ts';

export interface UserInput extends Omit<UserChange, 'portrait' | 'passwordHash' | 'keptTokenId'> {
  password?: string;
  /** Needed to change one's own password. */
  oldPassword?: string;
  /** A file value, which may also say `scale: true`. */
  portrait?: Json;
}

export async function logIn(session: Session, login: string, password: string): Promise<string> {
  const { logins, site } = session.services;
  const credential = await logins.byPassword(login, password, session.address);
  const viewer = credential && logins.viewerFor(credential);
  if (!credential || !viewer)
    throw new DexgateError('UNAUTHORIZED', 'Wrong login and/or password.', {
      ploneType: 'Invalid credentials',
    });
  await site.edit(viewer, (edit) =>
    edit.emit('login', undefined, () => ({ userId: credential.userId })),
  );
  return logins.issue(credential);
}

export function renewLogin({ credential, viewer, services }: Session): Promise<string> {
  if (!credential || viewer.userId === null)
    throw new DexgateError('UNAUTHORIZED', 'The token is invalid or has expired.', {
      ploneType: 'Invalid or expired authentication token',
    });
  requireWriter(viewer);
  const user = findUser(services.site.store, credential.userId);
  const epoch = user && isKept(user, credential.tokenId) ? user.epoch : credential.epoch;
  return services.logins.issue({ ...credential, epoch });
}

export async function logOut(session: Session): Promise<void> {
  const { loginId, userId } = session.credential ?? {};
  if (!loginId || !userId)
    throw new DexgateError('BAD_INPUT', 'Only a token from a login can be logged out.', {
      ploneType: 'Logout failed',
    });
  await session.edit((edit) => {
    session.services.logins.end(loginId);
    edit.emit('logout', undefined, () => ({ userId }));
  });
}

export function requireMail({ services }: Session): MailSettings {
  if (!services.mail)
    throw badInput(
      'This site cannot send mail. Its operator can set DEXGATE_SMTP_URL and DEXGATE_MAIL_FROM.',
    );
  const { frontendUrl } = services.site.store.model.settings;
  return { ...services.mail, frontendUrl: services.mail.frontendUrl ?? frontendUrl ?? undefined };
}

function throttle({ services, address }: Session, action: string, account: string): void {
  const limits: [string, number][] = [
    [`${action} account ${boundedKey(account)}`, 3],
    [`${action} address ${address}`, 20],
  ];
  services.throttle.check(limits);
  services.throttle.count(limits);
}

function issueResetToken({ gate }: Edit, user: User): string {
  const token = randomSecret();
  putPrincipal(gate.store, {
    ...user,
    reset: { hash: digestOf(token), expires: Date.now() + RESET_HOURS * 3_600_000 },
  });
  return token;
}

async function prepared(
  session: Session,
  { password, oldPassword: _, portrait, ...rest }: UserInput,
): Promise<() => UserChange> {
  const passwordHash = password === undefined ? undefined : await hashNewPassword(password);
  const picture = portrait && (await preparePortrait(session.uploads, portrait));
  return () => ({
    ...rest,
    passwordHash,
    portrait: picture ? session.uploads.use(picture) : portrait === null ? null : undefined,
  });
}

/** With `invite`, the user is mailed a token with which to choose a password. */
export async function addUser(
  session: Session,
  id: string,
  input: UserInput,
  invite: boolean,
): Promise<Profile> {
  const selfRegistered = !session.gate().canOnSite(MANAGE_PEOPLE);
  if (selfRegistered && !session.isOpenToRegister) throw unauthorized();
  if (selfRegistered) throttle(session, 'register', input.email ?? id);
  if (input.password === undefined && !invite) {
    refuseFaults(
      [
        {
          field: 'sendPasswordReset',
          message: 'You have to either send a password or sendPasswordReset.',
        },
      ],
      'WrongParameterError',
    );
  }
  const mail = invite ? requireMail(session) : undefined;
  const change = await prepared(session, input);
  const { user, token } = await session.edit((edit) => {
    const made = createUser(edit, id, change(), selfRegistered);
    return { user: made, token: mail && issueResetToken(edit, made) };
  });
  if (mail && token) {
    await mailResetToken(mail, user, token).catch(async (error: unknown) => {
      await session.edit(({ gate }) => removePrincipal(gate.store, id));
      session.services.warn(`A mail could not be sent: ${messageOf(error)}`);
      throw new DexgateError(
        'BAD_INPUT',
        'The mail could not be sent, so the user was not created.',
        { status: 502 },
      );
    });
  }
  return profileOf(session.gate(), user);
}

export async function changeUser(session: Session, id: string, input: UserInput): Promise<Profile> {
  const gate = session.gate();
  const { login } = getUser(gate, id);
  // A stolen token alone must not be enough to take the account over.
  if (
    input.password !== undefined &&
    (input.oldPassword !== undefined || !gate.canOnSite(MANAGE_PEOPLE))
  ) {
    const proof =
      input.oldPassword !== undefined &&
      (await session.services.logins.byPassword(login, input.oldPassword, session.address));
    if (!proof)
      throw forbidden(
        "The password passed as 'old_password' is wrong or missing.",
        'Wrong password',
      );
  }
  const change = await prepared(session, input);
  const keptTokenId = session.viewer.userId === id ? session.credential?.tokenId : undefined;
  return session.edit((edit) =>
    profileOf(edit.gate, updateUser(edit, id, { ...change(), keptTokenId })),
  );
}

/** It answers alike, and at once, whether or not there is such a user. */
export function requestPasswordReset(session: Session, login: string): void {
  const mail = requireMail(session);
  const { site, warn } = session.services;
  const user = findUser(site.store, login) ?? findLogin(site.store, login);
  throttle(session, 'reset', user?.id ?? login.toLowerCase());
  if (!user?.email) return;
  site
    .edit({ ...session.viewer, readOnly: false }, (edit) => {
      const current = findUser(site.store, user.id);
      return current && ([current, issueResetToken(edit, current)] as const);
    })
    .then((issued) => issued && mailResetToken(mail, ...issued))
    .catch((error: unknown) =>
      warn(`A password reset mail could not be sent: ${messageOf(error)}`),
    );
}

export async function resetPassword(
  session: Session,
  login: string,
  token: string,
  password: string,
): Promise<void> {
  const { store } = session.services.site;
  const holder = (): User => {
    const user = findUser(store, login) ?? findLogin(store, login);
    if (user?.reset?.hash !== digestOf(token))
      throw forbidden('The reset_token is unknown/not valid.', 'Unknown Token');
    if (user.reset.expires < Date.now())
      throw forbidden('The reset_token is expired.', 'Expired Token');
    return user;
  };
  holder();
  const passwordHash = await hashNewPassword(password);
  // Asked again within the transaction, so that two uses of one token cannot both pass.
  await session.edit(() =>
    putPrincipal(store, { ...holder(), passwordHash, epoch: newEpoch(), reset: undefined }),
  );
}
