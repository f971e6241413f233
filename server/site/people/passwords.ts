import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { hash, verify } from '@node-rs/argon2';
import { refuseFaults } from '../../../schema/errors.ts';

const MIN_LENGTH = 8;
const MAX_LENGTH = 1000;

export const randomSecret = (): string => randomBytes(24).toString('base64url');

/** For secrets that are random and long, which need no slow hash. */
export const digestOf = (secret: string): string =>
  createHash('sha256').update(secret).digest('base64url');

export const hashPassword = (password: string): Promise<string> => hash(password);

/** For a password that a user chooses. */
export function hashNewPassword(password: string): Promise<string> {
  const fits = password.length >= MIN_LENGTH && password.length <= MAX_LENGTH;
  refuseFaults(
    fits
      ? []
      : [
          {
            field: 'password',
            message: `A password has ${MIN_LENGTH} to ${MAX_LENGTH} characters.`,
          },
        ],
    'Invalid password',
  );
  return hashPassword(password);
}

/** Zope's salted SHA-1, which imported users keep until they first log in. */
export const isLegacyHash = (stored: string): boolean => stored.startsWith('{SSHA}');

function matchesLegacy(stored: string, password: string): boolean {
  const bytes = Buffer.from(stored.slice('{SSHA}'.length), 'base64');
  const digest = createHash('sha1').update(password).update(bytes.subarray(20)).digest();
  return bytes.length >= 20 && timingSafeEqual(digest, bytes.subarray(0, 20));
}

/** It takes as long with no hash to compare, so that timing does not tell which users exist. */
export async function verifyPassword(
  stored: string | null | undefined,
  password: string,
): Promise<boolean> {
  if (stored && !isLegacyHash(stored)) return verify(stored, password).catch(() => false);
  await hashPassword(password);
  return Boolean(stored) && matchesLegacy(stored ?? '', password);
}
