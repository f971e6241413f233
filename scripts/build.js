// Compiles to dist/ and adds the files that tsc leaves behind.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc], { stdio: 'inherit' });

for (const folder of ['schema', 'server', 'source-plugin']) {
  for (const file of readdirSync(folder, { recursive: true })) {
    if (/\.(graphql|json|css|py|cjs)$/.test(file))
      cpSync(join(folder, file), join('dist', folder, file));
  }
}
chmodSync('dist/server/cli/main.js', 0o755);
