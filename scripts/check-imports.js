// dependency-cruiser passes when it finds no modules, as it does under a TypeScript it cannot read.
import { spawnSync } from 'node:child_process';

const { stdout, stderr, status } = spawnSync('depcruise schema server source-plugin', {
  shell: true,
  encoding: 'utf8',
});
console.log((stdout + stderr).trim());
const modules = Number(/(\d+) modules/.exec(stdout)?.[1] ?? 0);
if (modules < 100) console.error(`dependency-cruiser saw only ${modules} modules.`);
process.exit(modules < 100 ? 1 : status);
