// `npm run test:mutants [area]...` breaks one line at a time, and lists what no test notices.
// A `file:line` among the arguments keeps only that line's, to try a new test on a survivor.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { AREAS } from './areas.ts';
import { type Breakage, breakagesIn } from './breakages.ts';

const SEED = Number(process.env.DEXGATE_TEST_SEED ?? 1);
const PER_AREA = 30 * Number(process.env.DEXGATE_TEST_SCALE ?? 1);
/** A breakage may make a test wait for ever, which counts as noticed. */
const PATIENCE_MS = 90_000;
const COPIED = [
  'schema',
  'server',
  'source-plugin',
  'test',
  'fixtures',
  'package.json',
  'tsconfig.json',
  'vitest.config.ts',
];

const filesIn = (path: string): string[] =>
  statSync(path).isFile()
    ? [path]
    : readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(`${path}/${name}`));

function chosenFrom(source: string[]): Breakage[] {
  const files = source.flatMap(filesIn).filter((file) => file.endsWith('.ts'));
  const all = files.flatMap((file) => breakagesIn(file, readFileSync(file, 'utf8')));
  const count = Math.min(PER_AREA, all.length);
  const some = fc.shuffledSubarray(all, { minLength: count, maxLength: count });
  return fc.sample(some, { seed: SEED, numRuns: 1, unbiased: true }).flat();
}

/** So that an interrupted run leaves nothing broken in the checkout. */
function copyOfProject(): string {
  const folder = mkdtempSync(join(tmpdir(), 'dexgate-mutants-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  for (const name of COPIED) cpSync(name, join(folder, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  return folder;
}

async function passes(folder: string, tests: string[]): Promise<boolean> {
  for (const file of tests) {
    const flags = ['--project=unit', '--bail=1', '--maxWorkers=1', '--expect.poll.timeout=15000'];
    const child = spawn(
      process.execPath,
      ['node_modules/vitest/vitest.mjs', 'run', ...flags, file],
      {
        cwd: folder,
        env: { ...process.env, DEXGATE_TEST_SEED: undefined, DEXGATE_TEST_SCALE: undefined },
        stdio: 'ignore',
        detached: true,
      },
    );
    const timer = setTimeout(() => child.pid && process.kill(-child.pid, 'SIGKILL'), PATIENCE_MS);
    const [code] = await once(child, 'exit');
    clearTimeout(timer);
    if (code !== 0) return false;
  }
  return true;
}

async function survives(folder: string, breakage: Breakage, tests: string[]): Promise<boolean> {
  const { file, line, start, end, replacement } = breakage;
  const path = join(folder, file);
  const text = readFileSync(path, 'utf8');
  writeFileSync(path, text.slice(0, start) + replacement + text.slice(end));
  const isUnnoticed = await passes(folder, tests);
  writeFileSync(path, text);
  const change = `${text.slice(start, end)}  =>  ${replacement}`.replace(/\s+/g, ' ');
  if (isUnnoticed) console.log(`${file}:${line}  ${change}`);
  return isUnnoticed;
}

const folders = Array.from({ length: availableParallelism() }, copyOfProject);
const places = process.argv.slice(2).filter((word) => word.includes(':'));
const asked = process.argv.slice(2).filter((word) => !places.includes(word));
for (const name of asked.length > 0 ? asked : Object.keys(AREAS)) {
  const area = AREAS[name];
  if (!area) throw new Error(`There is no area "${name}". Choose from ${Object.keys(AREAS)}.`);
  const { source, tests } = area;
  const chosen = chosenFrom(source).filter(
    ({ file, line }) => places.length === 0 || places.includes(`${file}:${line}`),
  );
  if (chosen.length === 0) continue;
  if (!(await passes(folders[0] ?? '', tests)))
    throw new Error(`The tests of ${name} fail as it is.`);
  const queue = chosen.values();
  let survivors = 0;
  await Promise.all(
    folders.map(async (folder) => {
      for (const breakage of queue) if (await survives(folder, breakage, tests)) survivors++;
    }),
  );
  console.log(
    `${name}: ${chosen.length - survivors} of ${chosen.length} breakages were noticed.\n`,
  );
}
