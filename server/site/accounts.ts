import { createHmac, randomBytes } from 'node:crypto';
import { hash, verify } from '@node-rs/argon2';
import { Cache } from '../store/cache.ts';
import { boundedKey } from '../store/keys.ts';
import type { Site } from './site.ts';
import { userViewer, type Viewer } from './viewer.ts';

export class Accounts {
  readonly #site: Site;
  /** Argon2 is slow on purpose, and Basic authentication repeats the password on every request. */
  readonly #verified = new Cache<string, Promise<boolean>>(10_000);
  readonly #cacheKey = randomBytes(32);

  constructor(site: Site) {
    this.#site = site;
  }

  /** Gives a site without a Manager the user `admin`. Returns the password if it made one up. */
  async ensureManager(password: string | undefined): Promise<string | undefined> {
    const { store } = this.#site;
    const hasManager = (): boolean =>
      [...store.tables.users.getRange()].some(({ value }) => value.roles.includes('Manager'));
    if (hasManager()) return undefined;
    const chosen = password ?? randomBytes(15).toString('base64url');
    const passwordHash = await hash(chosen);
    return store.write(() => {
      if (hasManager()) return undefined;
      store.tables.users.putSync('admin', { id: 'admin', passwordHash, roles: ['Manager'] });
      store.log({ kind: 'account' });
      return password === undefined ? chosen : undefined;
    });
  }

  async logIn(userId: string, password: string): Promise<Viewer | undefined> {
    const user = this.#site.store.tables.users.get(boundedKey(userId));
    if (!user) return undefined;
    const key = createHmac('sha256', this.#cacheKey)
      .update(`${user.passwordHash}\0${password}`)
      .digest('base64');
    const matches = await (this.#verified.get(key) ??
      this.#verified.set(key, verify(user.passwordHash, password)));
    return matches ? userViewer(user.id, user.roles) : undefined;
  }
}
