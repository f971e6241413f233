// `npm run build`: installs and builds Volto, unless build/ was made from today's files.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const SETUP = ['package.json', 'package-lock.json', 'babel.config.js', 'razzle.config.js'];

const sourcesOf = (folder) =>
  readdirSync(join(folder, 'src'), { recursive: true })
    .map((name) => join('src', name))
    .filter((file) => statSync(join(folder, file)).isFile())
    .sort();

function digestOf(folder, files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(`${file}\0`).update(readFileSync(join(folder, file)));
  return hash.digest('hex').slice(0, 12);
}

/** Changes whenever a file that goes into the build does. */
export const fingerprint = (folder) => digestOf(folder, [...SETUP, ...sourcesOf(folder)]);

/** The stamp is written last, so work that was interrupted is done again. */
function unlessStamped(stamp, digest, work) {
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  work();
  writeFileSync(stamp, digest);
}

/** Volto wants these in the project's folder. Files that are there already are kept. */
function addVoltoDefaults(folder) {
  const volto = join(folder, 'node_modules/@plone/volto');
  for (const path of ['theme/theme.config', 'public']) {
    cpSync(join(volto, path), join(folder, path), { recursive: true, force: false });
  }
  // A language gets Volto's translations only if the project has a catalog for it, even an empty one.
  for (const entry of readdirSync(join(volto, 'locales'), { withFileTypes: true })) {
    if (!entry.isDirectory()) continue;
    const catalog = join(folder, 'locales', entry.name, 'LC_MESSAGES');
    mkdirSync(catalog, { recursive: true });
    appendFileSync(join(catalog, 'volto.po'), '');
  }
}

export function build(folder = HERE) {
  // Razzle would fix the RAZZLE_* variables in the build for good, and under CI it fails on a warning.
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('RAZZLE_'));
  const env = { ...Object.fromEntries(inherited), CI: 'false', NODE_ENV: undefined };
  const run = (command) => execSync(command, { cwd: folder, env, stdio: 'inherit' });

  const lock = digestOf(folder, ['package-lock.json']);
  unlessStamped(join(folder, 'node_modules/.installed'), lock, () => {
    console.log('Installing Volto.');
    run('npm ci --include=dev --no-audit --no-fund --loglevel=error');
  });
  unlessStamped(join(folder, 'build/.built'), fingerprint(folder), () => {
    console.log('Building Volto, which takes about five minutes.');
    addVoltoDefaults(folder);
    run('npm exec --no -- razzle build --noninteractive');
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) build();
