// Flags win over `DEXGATE_*` variables, and those over `dexgate.config.ts`.

import { existsSync } from 'node:fs';
import { delimiter, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { badInput, DexgateError, messageOf } from '../../schema/errors.ts';
import { type Config, checkConfig } from '../app/config.ts';
import { numberIn, type UpstreamFlags, upstreamOptions } from './upstream-flags.ts';

export interface Flags extends UpstreamFlags {
  mirror?: string;
  interval?: string;
  maxStale?: string;
  config?: string;
  data?: string;
  host?: string;
  port?: string;
  publicUrl?: string;
  frontendUrl?: string;
  workers?: string;
  /** `false` after `--no-cache`. */
  cache?: boolean;
  allowList?: string;
  profile?: string[];
  addon?: string[];
  volto?: boolean;
  log?: string;
  nats?: string;
  replicaOf?: string;
  promote?: boolean;
  language?: string;
  oldUrl?: string;
}

const FILES = ['dexgate.config.ts', 'dexgate.config.js', 'dexgate.config.mjs'];

async function fromFile(given: string | undefined): Promise<Config> {
  if (given && !existsSync(given))
    throw badInput(`The configuration file ${given} does not exist.`);
  const file = given ?? FILES.find((name) => existsSync(name));
  if (!file) return {};
  const { createJiti } = await import('jiti');
  // So that `import … from 'dexgate'` works beside a global install too.
  const self = fileURLToPath(new URL(`../index${import.meta.url.slice(-3)}`, import.meta.url));
  const config = await createJiti(import.meta.url, { alias: { dexgate: self }, fsCache: false })
    .import(resolve(file), { default: true })
    .catch((error: unknown) => {
      throw badInput(`${file}: ${messageOf(error)}`);
    });
  try {
    checkConfig(config);
  } catch (error) {
    throw error instanceof DexgateError ? badInput(`${file}: ${error.message}`) : error;
  }
  const beside = (path: string): string => resolve(dirname(file), path);
  return {
    ...config,
    data: config.data && beside(config.data),
    profiles: config.profiles?.map(beside),
    allowList: config.allowList && beside(config.allowList),
  };
}

export function wholeNumber(name: string, text: string | undefined): number | undefined {
  if (text !== undefined && !/^\d+$/.test(text))
    throw badInput(`The ${name} must be a number, not "${text}".`);
  return text === undefined ? undefined : Number(text);
}

export async function loadConfig(
  flags: Flags,
  env: NodeJS.ProcessEnv = process.env,
): Promise<Config> {
  const variable = (name: string): string | undefined => env[`DEXGATE_${name}`] || undefined;
  const file = await fromFile(flags.config ?? variable('CONFIG'));
  const limits = Object.keys(env).flatMap((name) => {
    const limit = /^DEXGATE_LIMITS?_(.+)/
      .exec(name)?.[1]
      ?.toLowerCase()
      .replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    return limit ? [[limit, Number(env[name])]] : [];
  });
  const flag = (name: string): boolean | undefined =>
    variable(name) === undefined ? undefined : /^(1|true|yes|on)$/i.test(variable(name) ?? '');
  const [smtpUrl, hookUrl] = [variable('SMTP_URL'), variable('WEBHOOK_URL')];
  const from = variable('MAIL_FROM') ?? file.mail?.from ?? '';
  const mail = smtpUrl ? { smtpUrl, from } : file.mail;
  const frontendUrl = flags.frontendUrl ?? variable('FRONTEND_URL');
  const hook = hookUrl ? [{ url: hookUrl, secret: variable('WEBHOOK_SECRET') ?? '' }] : [];
  const url = flags.mirror ?? variable('MIRROR') ?? file.mirror?.url;
  const interval = flags.interval ?? variable('MIRROR_INTERVAL');
  const mirror =
    url === undefined
      ? undefined
      : {
          ...file.mirror,
          ...upstreamOptions(flags, env),
          url,
          interval: interval === undefined ? file.mirror?.interval : Number(interval),
          secret: variable('MIRROR_SECRET') ?? file.mirror?.secret,
        };
  const servers = (flags.nats ?? variable('NATS'))?.split(/\s*,\s*/) ?? file.replication?.servers;
  const writerUrl = flags.replicaOf ?? variable('REPLICA_OF') ?? file.replication?.writerUrl;
  const promote = flags.promote ?? file.replication?.promote;
  if ((writerUrl || promote) && !servers) throw badInput('A replica needs --nats too.');
  return {
    ...file,
    mirror,
    replication: servers && { ...file.replication, servers, writerUrl, promote },
    log: (flags.log ?? variable('LOG') ?? file.log) as Config['log'],
    language: flags.language ?? file.language,
    timeZone: flags.timeZone ?? variable('TIME_ZONE') ?? file.timeZone,
    maxStale: numberIn('--max-stale', flags.maxStale ?? variable('MAX_STALE')) ?? file.maxStale,
    oldUrl: flags.oldUrl ?? file.oldUrl,
    trustProxy: flag('TRUST_PROXY') ?? file.trustProxy,
    selfRegistration: flag('SELF_REGISTRATION') ?? file.selfRegistration,
    fileText: flag('FILE_TEXT') ?? file.fileText,
    mail: mail && {
      ...mail,
      contact: variable('MAIL_CONTACT') ?? file.mail?.contact,
      frontendUrl: frontendUrl ?? file.mail?.frontendUrl,
    },
    settings: frontendUrl ? { ...file.settings, frontendUrl } : file.settings,
    webhooks: [...(file.webhooks ?? []), ...hook],
    data: flags.data ?? variable('DATA') ?? file.data,
    host: flags.host ?? variable('HOST') ?? file.host,
    port: wholeNumber('port', flags.port ?? variable('PORT')) ?? file.port,
    workers: wholeNumber('count of workers', flags.workers ?? variable('WORKERS')) ?? file.workers,
    cache:
      flags.cache === false
        ? 0
        : (wholeNumber('size of the cache', variable('CACHE')) ?? file.cache),
    allowList: flags.allowList ?? variable('ALLOW_LIST') ?? file.allowList,
    publicUrl: flags.publicUrl ?? variable('PUBLIC_URL') ?? file.publicUrl,
    adminPassword: variable('ADMIN_PASSWORD') ?? file.adminPassword,
    profiles: flags.profile ?? variable('PROFILES')?.split(delimiter) ?? file.profiles,
    volto: flags.volto ?? flag('VOLTO') ?? file.volto,
    addons: [
      ...(file.addons ?? []),
      ...(flags.addon ?? variable('ADDONS')?.split(/\s*,\s*/) ?? []),
    ],
    limits: { ...file.limits, ...Object.fromEntries(limits) },
  };
}
