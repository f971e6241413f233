// Checks passwords, and issues and checks the tokens that stand in for them.

import { hash, randomBytes, randomUUID } from 'node:crypto';
import { jwtVerify, SignJWT } from 'jose';
import { z } from 'zod';
import { Cache } from '../../store/cache.ts';
import { boundedKey } from '../../store/keys.ts';
import { Memo } from '../../store/memo.ts';
import type { User } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { ACCOUNTS } from '../../store/topics.ts';
import type { Viewer } from '../security/viewer.ts';
import { API_TOKEN_PREFIX, findApiToken } from './api-tokens.ts';
import { findLogin, findUser, putPrincipal, viewerOf } from './directory.ts';
import { hashPassword, isLegacyHash, verifyPassword } from './passwords.ts';
import { Throttle } from './throttle.ts';

const TOKEN_SECONDS = 12 * 60 * 60;

const claimsShape = z.object({
  sub: z.string(),
  exp: z.number(),
  sid: z.string(),
  jti: z.string().optional(),
  epoch: z.string(),
});

/** Proof of who someone is. Whether it still holds is asked again at each use. */
export interface Credential {
  userId: string;
  epoch: string;
  /** Shared by a login's token and all its renewals. */
  loginId?: string;
  /** Of this one token. */
  tokenId?: string;
  expires?: number;
  /** The secret of a read-only token. */
  apiToken?: string;
}

const readOnly = (viewer: Viewer): Viewer => ({ ...viewer, readOnly: true });

/** The token that changed a password outlives the change. Earlier renewals of its login do not. */
export const isKept = ({ keptToken, epoch }: User, tokenId: string | undefined): boolean =>
  keptToken?.epoch === epoch && keptToken.id === tokenId;

export class Logins {
  readonly #store: Store;
  readonly #throttle = new Throttle();
  /** Argon2 is slow on purpose, and Basic authentication repeats the password on every request. */
  readonly #verified = new Cache<string, Promise<boolean>>(20_000);
  readonly #claims = new Cache<string, Credential>(20_000);
  readonly #cacheKey = randomBytes(32).toString('base64');
  readonly #accounts: Memo<string, { user: User; viewer: Viewer; readOnly: Viewer } | undefined>;
  readonly #isEnded: Memo<string, boolean>;

  constructor(store: Store) {
    const options = { capacity: 20_000, topicOf: () => ACCOUNTS };
    this.#store = store;
    this.#isEnded = new Memo(store, {
      ...options,
      load: (loginId: string) => store.tables.logouts.doesExist(loginId),
    });
    this.#accounts = new Memo(store, {
      ...options,
      load(userId: string) {
        const user = findUser(store, userId);
        const viewer = user && viewerOf(store, user);
        return viewer && { user, viewer, readOnly: readOnly(viewer) };
      },
    });
  }

  viewerFor({
    userId,
    epoch,
    loginId,
    tokenId,
    expires = Infinity,
    apiToken,
  }: Credential): Viewer | undefined {
    const store = this.#store;
    const account = this.#accounts.get(userId);
    if (!account || expires <= Date.now()) return undefined;
    if (account.user.epoch !== epoch && !isKept(account.user, tokenId)) return undefined;
    if (loginId && this.#isEnded.get(loginId)) return undefined;
    return apiToken ? findApiToken(store, apiToken) && account.readOnly : account.viewer;
  }

  async byPassword(
    login: string,
    password: string,
    address: string,
  ): Promise<Credential | undefined> {
    const user = findLogin(this.#store, login);
    const account = boundedKey(user?.id ?? login.toLowerCase());
    const local: [string, number][] = [
      [`both ${address} ${account}`, 10],
      [`address ${address}`, 100],
    ];
    const limits: [string, number][] = [...local, [`account ${account}`, 50]];
    // Checked before the cache too, which would otherwise confirm guesses at full speed.
    this.#throttle.check(local);
    const attempt = JSON.stringify([account, user?.passwordHash, address, password]);
    const key = hash('sha256', this.#cacheKey + attempt, 'base64');
    const known = this.#verified.get(key);
    // A client that has logged in from here before is not locked out by guesses from elsewhere.
    if (!known && this.#throttle.isSpent(limits)) {
      this.#throttle.count(local);
      this.#throttle.check(limits);
    }
    // Counted at once, and taken back on success, so that guesses sent together count too.
    if (!known) this.#throttle.count(limits);
    const matches = await (known ??
      this.#verified.set(key, verifyPassword(user?.passwordHash, password)));
    if (!user || !matches) return undefined;
    if (!known) this.#throttle.count(limits, -1);
    if (user.passwordHash && isLegacyHash(user.passwordHash) && !this.#store.isReplica)
      await this.#upgradeHash(user, password);
    return { userId: user.id, epoch: user.epoch };
  }

  async byToken(token: string): Promise<Credential | undefined> {
    if (token.startsWith(API_TOKEN_PREFIX)) {
      const found = findApiToken(this.#store, token);
      return found && { userId: found.userId, epoch: found.epoch, apiToken: token };
    }
    const known = this.#claims.get(token);
    if (known) return known;
    const verified = await jwtVerify(token, this.#secret(), { algorithms: ['HS256'] }).catch(
      () => undefined,
    );
    const { data } = claimsShape.safeParse(verified?.payload);
    return (
      data &&
      this.#claims.set(token, {
        userId: data.sub,
        epoch: data.epoch,
        loginId: data.sid,
        tokenId: data.jti,
        expires: data.exp * 1000,
      })
    );
  }

  issue({ userId, epoch, loginId = randomUUID() }: Credential): Promise<string> {
    const claims = {
      fullname: findUser(this.#store, userId)?.fullname ?? '',
      sid: loginId,
      epoch,
    };
    return new SignJWT(claims)
      .setProtectedHeader({ alg: 'HS256', typ: 'JWT' })
      .setSubject(userId)
      .setJti(randomUUID())
      .setExpirationTime(`${TOKEN_SECONDS}s`)
      .sign(this.#secret());
  }

  /** Within a transaction. */
  end(loginId: string): void {
    const store = this.#store;
    const { logouts } = store.tables;
    for (const { key, value } of [...logouts.getRange({ start: loginId, limit: 20 })])
      if (value < Date.now()) logouts.removeSync(key);
    logouts.putSync(loginId, Date.now() + (TOKEN_SECONDS + 60) * 1000);
    store.log({ kind: 'account' });
  }

  #secret(): Uint8Array {
    const secret = this.#store.tables.meta.get('tokenSecret');
    if (typeof secret !== 'string') throw new Error('The store has no token secret.');
    return Buffer.from(secret);
  }

  async #upgradeHash({ id, passwordHash: legacy }: User, password: string): Promise<void> {
    const store = this.#store;
    const passwordHash = await hashPassword(password);
    await store.commit(() => {
      const user = findUser(store, id);
      if (user && user.passwordHash === legacy) putPrincipal(store, { ...user, passwordHash });
    });
  }
}
