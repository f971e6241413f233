import { z } from 'zod';
import { applyDefinitions, type Definitions } from '../../schema/define.ts';
import type { ModelDefinition, Scale } from '../../schema/definitions.ts';
import { badInput, type Warn } from '../../schema/errors.ts';
import { type BlockDefinition, isBlockDefinition } from '../../schema/page/custom/define-block.ts';
import { applyProfile } from '../../schema/readers/profile.ts';
import { keepEdits, withoutEdits } from '../../schema/settings/edits.ts';
import { type Settings, settingsShape, withSettings } from '../../schema/settings/settings.ts';
import { webUrlHint } from '../../schema/web-url.ts';
import type { RequestNote } from '../http/metrics.ts';
import type { Addon } from '../site/addons/definition.ts';
import { withDefinitions, withIndexes } from '../site/addons/model.ts';
import type { Cdn } from '../site/feed/cdn.ts';
import type { Webhook } from '../site/feed/webhooks.ts';
import { DEFAULT_LIMITS, type Limits } from '../site/limits.ts';
import type { MailSettings } from '../site/people/mail.ts';
import type { Subscriber } from '../site/subscribers/events.ts';
import type { SiteHints } from '../transfer/import/stage.ts';
import type { MirrorOptions } from '../transfer/mirror/options.ts';
import type { Replication } from '../transfer/replication/channel.ts';
import { addonsOf } from './load-addons.ts';

export interface Config extends Definitions, SiteHints {
  /** The data folder. Default: `./var`. */
  data?: string;
  /** Default: `127.0.0.1`. */
  host?: string;
  /** Default: 4000. With 0, any free one. */
  port?: number;
  /** The address that clients use, when a proxy stands in front. */
  publicUrl?: string;
  /** For the user `admin`, whom a store without a Manager is given. */
  adminPassword?: string;
  /** GenericSetup profile folders, applied in this order. */
  profiles?: string[];
  /** Give a new site the types that Volto edits, and a front page. */
  volto?: boolean;
  /** Image scales, in place of Plone's stock ones. */
  scales?: Scale[];
  /** They win over those of a profile and of a mirror's upstream. */
  settings?: Partial<Omit<Settings, 'selfRegistration'>>;
  limits?: Partial<Limits>;
  /** Take the client's address from the proxy's `X-Forwarded-For`. */
  trustProxy?: boolean;
  /** Megabytes for whole GraphQL answers, in each process. With 0, none are kept. Default: 64. */
  cache?: number;
  /** A JSON file of the only queries that anyone but a Manager may run. */
  allowList?: string;
  cdn?: Cdn;
  /** Processes that answer requests. Only the `serve` command starts more than 1. */
  workers?: number;
  /** Visitors may create their own accounts, as Members. */
  selfRegistration?: boolean;
  /** Read the text of files, so that search finds it. Default: true. */
  fileText?: boolean;
  /** For password resets and the contact form. */
  mail?: MailSettings;
  /** Add-ons, or the names of built-in ones. */
  addons?: (Addon | string)[];
  /** Further types of block, and other renderers for the stock ones. */
  blocks?: BlockDefinition[];
  subscribers?: Subscriber[];
  webhooks?: Webhook[];
  /** A live site to follow. */
  mirror?: MirrorOptions & {
    /** Seconds between syncs. Default: 60. */
    interval?: number;
    /** Lets a hook upstream ask for a sync, as a bearer token for `POST /@sync`. */
    secret?: string;
  };
  /** Seconds since a mirror's last sync, past which `/@ready` answers 503. Default: no limit. */
  maxStale?: number;
  replication?: Replication;
  /** The command line then writes JSON lines. With `info`, one for each request. */
  log?: 'error' | 'warn' | 'info';
  onRequest?: (note: RequestNote) => void;
  /** Receives lines that say how far a store's upgrade has got. Default: the standard error stream. */
  onProgress?: (line: string) => void;
  /** Default: the standard error stream. */
  onWarning?: Warn;
  /** Receives unexpected errors, which clients are not shown. Default: the standard error stream. */
  onError?: (error: unknown) => void;
}

export const defineConfig = (config: Config): Config => config;

const webUrl = z.url({ protocol: /^https?$/, error: ({ input }) => webUrlHint(input) });
const count = z.int().positive();
const defined = (key: string, maker: string) =>
  z.array(
    z
      .looseObject({ [key]: z.string() })
      .refine((entry) => key === 'id' || Array.isArray(entry.fields), `make it with ${maker}`),
  );

// What would refuse these later would quote them, passwords included.
const ESCAPE_HINT = 'is no URL; in a password, write / ? # as %2F %3F %23';
const isServerUrl = (text: string): boolean => {
  const url = URL.parse(text.includes('://') ? text : `nats://${text}`);
  return url !== null && !`${url.pathname}${url.hash}`.includes('@');
};
const upstreamUrl = webUrl.refine(
  (text) => !URL.parse(text)?.username && !URL.parse(text)?.password,
  'must hold no credentials; give them with --user or --token',
);
const headerValue = z.string().regex(/^\s*[\t -~\x80-\xff]*\s*$/, 'is no valid value of a header');

const configSchema = z
  .strictObject({
    data: z.string().min(1),
    host: z.string().min(1),
    port: z.int().min(0).max(65535),
    publicUrl: webUrl,
    adminPassword: z.string().min(1),
    profiles: z.array(z.string()),
    volto: z.boolean(),
    scales: z.array(
      z.strictObject({ name: z.string().regex(/^[\w-]+$/), width: count, height: count }),
    ),
    limits: z.strictObject(
      Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, count.optional()])),
    ),
    types: defined('portalType', 'defineType'),
    behaviors: defined('name', 'defineBehavior'),
    workflows: defined('id', 'defineWorkflow'),
    language: z.string().regex(/^[a-z]{2,3}([-_]\w+)?$/i, 'expected a code such as de or pt-br'),
    oldUrl: webUrl,
    timeZone: settingsShape.shape.timeZone,
    settings: settingsShape.omit({ selfRegistration: true }).partial(),
    maxStale: z.number().positive(),
    mirror: z
      .strictObject({
        url: upstreamUrl,
        token: z.string(),
        auth: z.strictObject({ username: z.string(), password: z.string() }),
        skipUnreadable: z.boolean(),
        retries: z.int(),
        concurrency: count.max(64),
        batchSize: count.max(200),
        timeoutMs: count,
        timeZone: settingsShape.shape.timeZone,
        interval: z.number().positive().max(2_000_000),
        secret: z.string().min(1),
      })
      .partial()
      .required({ url: true }),
    trustProxy: z.boolean(),
    cache: z.number().min(0).max(2048),
    allowList: z.string().min(1),
    cdn: z.strictObject({
      maxAge: count,
      purgeUrl: webUrl.optional(),
      purgeHeaders: z.record(z.string(), headerValue).optional(),
    }),
    workers: count.max(256),
    selfRegistration: z.boolean(),
    fileText: z.boolean(),
    mail: z.strictObject({
      smtpUrl: z
        .string()
        .regex(/^smtps?:\/\//, 'expected smtp:// or smtps://')
        .refine(isServerUrl, ESCAPE_HINT),
      from: z.string().min(3),
      contact: z.email().optional(),
      frontendUrl: webUrl.optional(),
    }),
    addons: z.array(z.union([z.string(), z.looseObject({ name: z.string() })])),
    blocks: z.array(z.custom(isBlockDefinition, 'make it with defineBlock')),
    subscribers: z.array(
      z.strictObject({
        event: z.string(),
        portalType: z.string().optional(),
        behavior: z.string().optional(),
        handle: z.function(),
      }),
    ),
    webhooks: z.array(
      z.strictObject({ url: webUrl, secret: z.string().min(1), user: z.string().optional() }),
    ),
    replication: z
      .strictObject({
        servers: z.array(z.string().min(1).refine(isServerUrl, ESCAPE_HINT)).min(1),
        writerUrl: webUrl,
        promote: z.boolean(),
        name: z.string().regex(/^[\w-]+$/),
        copies: count.max(5),
        credentials: z.string(),
      })
      .partial()
      .required({ servers: true }),
    log: z.enum(['error', 'warn', 'info']),
    onRequest: z.function(),
    onProgress: z.function(),
    onWarning: z.function(),
    onError: z.function(),
  })
  .partial();

export function checkConfig(config: unknown): asserts config is Config {
  const { error } = configSchema.safeParse(config);
  const issues = error?.issues.map(({ path, message }) =>
    path.length > 0 ? `${path.join('.')}: ${message}` : message,
  );
  if (issues) throw badInput(`Bad configuration. ${issues.join('; ')}`);
}

export const printWarning: Warn = (message) => console.error(`warning: ${message}`);

/** Says each thing once, however many items or types it concerns. */
export function warnerOf({ onWarning = printWarning }: Config): Warn {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) onWarning(message);
    said.add(message);
  };
}

/** Lays a configuration's profiles and definitions over a model. */
export function extendModel(base: ModelDefinition, config: Config, warn: Warn): ModelDefinition {
  // Behaviors come first, since a profile's types may use them; types last, to have the last word.
  const { behaviors, workflows, types, profiles = [], scales, timeZone } = config;
  const addons = addonsOf(config);
  const lowest = addons.reduce(
    (lower, addon) => withDefinitions(lower, addon, warn),
    withoutEdits(base),
  );
  const prepared = applyDefinitions(lowest, { behaviors, workflows }, warn);
  const model = applyDefinitions(
    profiles.reduce((lower, folder) => applyProfile(lower, folder, warn), prepared),
    { types },
    warn,
  );
  const { selfRegistration } = config;
  const hasZone = model.settings?.timeZone ?? base.editedSettings?.timeZone;
  const settings = {
    scales,
    // The server's zone is only the best guess at the site's.
    timeZone: hasZone ? undefined : timeZone,
    frontendUrl: config.mail?.frontendUrl,
    // Off is the default, and is stored only to undo an earlier on.
    selfRegistration: selfRegistration || (model.settings?.selfRegistration && selfRegistration),
    ...config.settings,
  };
  const configured = keepEdits(base, withSettings(model, settings), settings, warn);
  return addons.reduce(withIndexes, configured);
}
