import { badInput } from '../../schema/errors.ts';

export interface UpstreamFlags {
  token?: string;
  user?: string;
  skipUnreadable?: boolean;
  concurrency?: string;
  batchSize?: string;
  timeout?: string;
  timeZone?: string;
}

export function numberIn(flag: string, text: string | undefined): number | undefined {
  if (text !== undefined && !/^\d+(\.\d+)?$/.test(text))
    throw badInput(`${flag} must be a number, not "${text}".`);
  return text === undefined ? undefined : Number(text);
}

/** Only those that are given, so that a configuration file's stay. */
export function upstreamOptions(flags: UpstreamFlags, env: NodeJS.ProcessEnv) {
  const given = (name: string): string | undefined => env[`DEXGATE_${name}`] || undefined;
  const seconds = numberIn('--timeout', flags.timeout ?? given('UPSTREAM_TIMEOUT'));
  const options = {
    skipUnreadable: flags.skipUnreadable,
    concurrency: numberIn('--concurrency', flags.concurrency ?? given('UPSTREAM_CONCURRENCY')),
    batchSize: numberIn('--batch-size', flags.batchSize ?? given('UPSTREAM_BATCH_SIZE')),
    timeoutMs: seconds && Math.ceil(seconds * 1000),
    timeZone: flags.timeZone ?? given('TIME_ZONE'),
  };
  const set = Object.entries(options).filter(([, value]) => value !== undefined);
  return {
    ...(Object.fromEntries(set) as Partial<typeof options>),
    ...upstreamCredentials(flags, env),
  };
}

/** A password is never a flag, where other users of the machine could read it. */
function upstreamCredentials(
  flags: UpstreamFlags,
  env: NodeJS.ProcessEnv,
): { token?: string; auth?: { username: string; password: string } } {
  const username =
    flags.user ?? (flags.token === undefined ? env.DEXGATE_UPSTREAM_USER : undefined);
  const password = env.DEXGATE_UPSTREAM_PASSWORD;
  if (username && !password)
    throw badInput('With --user, put the password in DEXGATE_UPSTREAM_PASSWORD.');
  if (username && password) return { auth: { username, password }, token: flags.token };
  const token = flags.token ?? (env.DEXGATE_UPSTREAM_TOKEN || undefined);
  return token === undefined ? {} : { token, auth: undefined };
}
