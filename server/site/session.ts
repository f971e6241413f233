import { unauthorized, type Warn } from '../../schema/errors.ts';
import type { Json } from '../../schema/json.ts';
import type { BlockKinds } from '../../schema/page/kinds.ts';
import type { noticer } from '../../schema/page/notices.ts';
import { Budget, type Receiver } from './budget/budget.ts';
import type { Work } from './edit.ts';
import { Uploads } from './files/uploads.ts';
import type { Gate } from './gate.ts';
import { mirrorOf } from './mirror-state.ts';
import type { Credential, Logins } from './people/logins.ts';
import type { MailSettings } from './people/mail.ts';
import type { Throttle } from './people/throttle.ts';
import { ANONYMOUS, type Viewer, withManagerRole } from './security/viewer.ts';
import type { Site } from './site.ts';

/** What all requests to one server share. */
export interface Services {
  site: Site;
  logins: Logins;
  throttle: Throttle;
  mail?: MailSettings;
  publicUrl?: string;
  /** As configured. Ask `Session.isOpenToRegister`, which knows of edits. */
  selfRegistration: boolean;
  /** Keeps a mirror current. */
  follower?: { isFailing: boolean; request(): void };
  syncSecret?: string;
  /** Seconds since a mirror's last sync, past which it is not ready. */
  maxStale?: number;
  /** On a replica. */
  replica?: { writerUrl: string; readonly lagSeconds: number | null };
  /** How many subscriptions are open. */
  subscriptions: { open: number };
  /** Aborts when the server stops. */
  closing: AbortSignal;
  warn: Warn;
  blockKinds: BlockKinds;
  /** Warns once of each unknown block, and of each host whose frames are not shown. */
  notice: ReturnType<typeof noticer>;
}

/** A request's body, in one of three forms. A file in it is a token of the session's `uploads`. */
export interface Body {
  json?: Json;
  form?: { texts: Map<string, { text: string; json(): Json }>; files: Map<string, string> };
  bytes?: Buffer;
}

/** One request: who makes it, from where, and with which files. Both protocols work through it. */
export class Session {
  readonly services: Services;
  readonly credential: Credential | undefined;
  readonly viewer: Viewer;
  readonly siteUrl: string;
  /** The client's network address. */
  readonly address: string;
  /** Only a client's request has one. */
  budget: Budget | undefined;
  hasWritten = false;
  readonly #original: Session | undefined;
  #uploads: Uploads | undefined;

  constructor(
    services: Services,
    credential: Credential | undefined,
    siteUrl: string,
    address: string,
    original?: Session,
  ) {
    const viewer = credential && services.logins.viewerFor(credential);
    this.services = services;
    this.credential = viewer && credential;
    this.#original = original;
    this.viewer = original ? withManagerRole(original.viewer) : (viewer ?? ANONYMOUS);
    this.siteUrl = siteUrl;
    this.address = address;
    this.budget = original?.budget;
  }

  /** From here on, what it reads counts against the limits of one request. */
  answerTo(receiver: Receiver): void {
    this.budget = new Budget(this.services.site.limits, receiver);
  }

  /** The same request, for an add-on that acts on its own authority. */
  asManager(): Session {
    return new Session(this.services, this.credential, this.siteUrl, this.address, this);
  }

  /** Visitors and read-only tokens get less room for their requests. */
  get mayWrite(): boolean {
    return this.viewer.userId !== null && !this.viewer.readOnly;
  }

  /** A mirror's settings cannot be edited, and are written only by a sync, which may fail. */
  get isOpenToRegister(): boolean {
    const { site, selfRegistration } = this.services;
    return mirrorOf(site.store) ? selfRegistration : site.store.model.settings.selfRegistration;
  }

  get uploads(): Uploads {
    if (this.#original) return this.#original.uploads;
    const { store, limits } = this.services.site;
    this.#uploads ??= new Uploads(store.folder, limits);
    return this.#uploads;
  }

  gate(viewer: Viewer = this.viewer): Gate {
    return this.services.site.gate(viewer, Date.now(), this.budget);
  }

  /** The viewer as of now. A slow upload or a subscription may outlast a token or a role. */
  currentViewer(): Viewer {
    if (this.#original) return withManagerRole(this.#original.currentViewer());
    const viewer = this.credential ? this.services.logins.viewerFor(this.credential) : ANONYMOUS;
    if (!viewer) throw unauthorized();
    return viewer;
  }

  async edit<T>(work: Work<T>): Promise<T> {
    const result = await this.services.site.edit(this.currentViewer(), work, {
      siteUrl: this.siteUrl,
      uploads: this.uploads,
    });
    (this.#original ?? this).hasWritten = true;
    return result;
  }

  async end(): Promise<void> {
    await this.#uploads?.discard();
  }
}
