import { join } from 'node:path';
import { missing } from '../../../schema/errors.ts';
import type { JsonObject } from '../../../schema/json.ts';
import { MANAGE_PEOPLE } from '../../../schema/permissions.ts';
import { prepareFiles } from '../content/input.ts';
import type { Gate } from '../gate.ts';
import { addUser, logIn, requireMail } from '../people/accounts.ts';
import { effectiveRoles, findGroup, findUser } from '../people/directory.ts';
import { type Mail, sendMail } from '../people/mail.ts';
import { listUsers, type Profile, profileOf } from '../people/users.ts';
import type { Session } from '../session.ts';
import { SiteEditor } from './editor.ts';
import { SiteReader } from './reader.ts';
import type { Owner } from './storage.ts';

export interface UserInfo {
  id: string;
  login: string;
  fullname: string | null;
  email: string | null;
  /** With those that their groups give. */
  roles: string[];
  groups: string[];
}

const infoOf = ({ id, login, fullname, email, roles, groups }: Profile): UserInfo => ({
  ...{ id, login, fullname, email, roles },
  groups: groups.map((group) => group.id),
});

/** What a route, a resolver or a follower can do, as its viewer. */
export class SiteApi extends SiteReader {
  readonly #session: Session;

  constructor(session: Session, addon: Owner, gate: Gate = session.gate()) {
    super(gate, session.siteUrl, addon);
    this.#session = session;
  }

  /** The site as it is now, as after an edit or a wait, with a new share of `limits.items`. */
  afresh(): SiteApi {
    return new SiteApi(
      this.#session,
      this.addon,
      this.#session.gate(this.#session.currentViewer()),
    );
  }

  /** Call it often in long work. It lets other requests be answered, when that is due. */
  async pause(): Promise<void> {
    this.gate.budget?.work(1);
    if (this.gate.budget?.isDue) await this.gate.pause();
  }

  /** With a Manager's rights. What it reads must not reach the viewer unchecked. */
  asManager(): SiteApi {
    return new SiteApi(this.#session.asManager(), this.addon);
  }

  /** Makes the base64 files among `fields` ready for `create` and `update`, which cannot wait. */
  prepareFiles(portalType: string, fields: JsonObject): Promise<void> {
    return prepareFiles(this.#session.uploads, this.gate.model.types.get(portalType), fields);
  }

  /** `work` must not await. All of it is on disk when this resolves, and a throw undoes it all. */
  edit<T>(work: (editor: SiteEditor) => T): Promise<T> {
    return this.#session
      .edit((edit) => {
        let isOpen = true;
        try {
          const result = work(new SiteEditor(edit, this.addon, () => isOpen));
          if (!(result instanceof Promise)) return { result };
          result.catch(() => {});
          throw new Error(`An edit of the add-on ${this.addon.name} is async.`);
        } finally {
          isOpen = false;
        }
      })
      .then(({ result }) => result);
  }

  /** Oneself, or anyone for those who manage people. */
  user(id: string): UserInfo | undefined {
    if (id !== this.userId) this.gate.require(MANAGE_PEOPLE);
    const user = findUser(this.gate.store, id);
    return user && infoOf(profileOf(this.gate, user));
  }

  users(): UserInfo[] {
    return listUsers(this.gate).map(infoOf);
  }

  /** The roles that a group's members hold throughout the site. */
  rolesOfGroup(id: string): string[] {
    this.gate.require(MANAGE_PEOPLE);
    const group = findGroup(this.gate.store, id);
    if (!group) throw missing(`There is no group "${id}".`);
    return effectiveRoles(this.gate.store, group);
  }

  /** As `POST /@users` does, so visitors need `selfRegistration`. Without a password, one is mailed for. */
  async addUser(
    id: string,
    input: { email: string; fullname?: string; password?: string },
  ): Promise<UserInfo> {
    return infoOf(await addUser(this.#session, id, input, input.password === undefined));
  }

  /** Gives a bearer token. */
  logIn(login: string, password: string): Promise<string> {
    return logIn(this.#session, login, password);
  }

  /** Throws if the site cannot send mail. */
  async mail(mail: Mail): Promise<void> {
    await sendMail(requireMail(this.#session), mail);
  }

  /** Counts an attempt, and throws past `limit` of them in ten minutes. Each process counts apart. */
  throttle(key: string, limit: number): void {
    const { throttle } = this.#session.services;
    const limits: [string, number][] = [[`${this.addon.name} ${key.slice(0, 300)}`, limit]];
    throttle.check(limits);
    throttle.count(limits);
  }

  /** Facts about the server and the request. */
  get setting(): {
    /** The client's network address. */
    address: string;
    /** The only address to put in a mail: `url` may come from a stranger's `Host` header. */
    publicUrl: string | undefined;
    canMail: boolean;
    selfRegistration: boolean;
    /** For the add-on's own files, which must be safe to lose. It may not exist yet. */
    folder: string;
    /** Aborts when the server stops. */
    closing: AbortSignal;
    warn(message: string): void;
  } {
    const { address, services } = this.#session;
    const { publicUrl, mail, closing, warn } = services;
    const folder = join(this.gate.store.folder, 'addons', this.addon.name);
    return {
      address,
      publicUrl,
      canMail: mail !== undefined,
      selfRegistration: this.#session.isOpenToRegister,
      folder,
      closing,
      warn,
    };
  }
}
