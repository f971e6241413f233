import { pino } from 'pino';
import { dig } from '../../schema/json.ts';
import type { Config } from '../app/config.ts';

/** JSON lines on the standard error stream. An error's own properties may hold what a client sent. */
export function loggers(level: NonNullable<Config['log']>): Partial<Config> {
  const log = pino(
    {
      level,
      formatters: { level: (label) => ({ level: label }) },
      timestamp: pino.stdTimeFunctions.isoTime,
    },
    process.stderr,
  );
  return {
    // The site is down meanwhile, which an operator who reads only warnings must learn too.
    onProgress: (line) => log.warn(line),
    onWarning: (message) => log.warn(message),
    onError: (error) =>
      log.error({ stack: dig(error, 'stack') }, String(dig(error, 'message') ?? error)),
    onRequest: level === 'info' ? (note) => log.info(note, 'request') : undefined,
  };
}
