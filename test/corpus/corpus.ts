import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const CORPUS = process.env.DEXGATE_CORPUS;
if (!CORPUS)
  throw new Error('Set DEXGATE_CORPUS to a folder with profiles/, sites/ and expected.json.');

export const expected = JSON.parse(readFileSync(join(CORPUS, 'expected.json'), 'utf8'));
