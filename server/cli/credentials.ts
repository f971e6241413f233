import { badInput } from '../../schema/errors.ts';

export interface UpstreamFlags {
  token?: string;
  user?: string;
  skipUnreadable?: boolean;
}

/** A password is never a flag, where other users of the machine could read it. */
export function upstreamCredentials(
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
