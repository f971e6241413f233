// `npm start`: puts the demo site into its own data folder and serves it.
// Flags go to `dexgate serve`: `npm start -- --port 5000`.
import { importSite } from '../server/index.ts';
import { hasStore } from '../server/store/folder.ts';

const flags = process.argv.slice(2);
// A folder that the user names is theirs, and gets no demo content.
if (!flags.some((flag) => flag.startsWith('--data')) && !process.env.DEXGATE_DATA) {
  const data = 'var/demo';
  if (!hasStore(data)) await importSite('fixtures/site', { data, profiles: ['fixtures/profile'] });
  flags.push('--data', data);
}
process.argv.splice(2, Infinity, 'serve', ...flags);
await import('../server/cli/main.ts');
