#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import {
  exportCommand,
  importCommand,
  mirrorCommand,
  resetPasswordCommand,
  schemaCommand,
  serveCommand,
} from './site-commands.ts';
import { backupCommand, checkCommand, packCommand, restoreCommand } from './store-commands.ts';
import { clearProgress, printable } from './terminal.ts';

const { version, description }: { version: string; description: string } = createRequire(
  import.meta.url,
)('dexgate/package.json');

const program = new Command('dexgate')
  .description(description)
  .version(version)
  .showHelpAfterError('Try --help.');

const siteCommand = (name: string): Command =>
  program
    .command(name)
    .option('--data <dir>', 'the data folder (default: ./var)')
    .option('--config <file>', 'a configuration file (default: dexgate.config.ts or .js)');

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const modelCommand = (name: string): Command =>
  siteCommand(name)
    .option(
      '--profile <dir>',
      'a GenericSetup profile, the folder that holds types/; repeat it for overlays',
      repeated,
    )
    .option(
      '--addon <name>',
      'turn on a built-in add-on, books or jsonapi; repeat it for more',
      repeated,
    );

const TIME_ZONE = [
  '--time-zone <zone>',
  "the Plone server's zone, such as Europe/Berlin, for events and dates without an offset",
] as const;

const SKIP_DAMAGED = ['--skip-damaged', 'go on without files that are missing or damaged'] as const;

const withUpstream = (command: Command): Command =>
  command
    .option('--token <token>', 'a bearer token for the upstream site')
    .option('--user <name>', 'log in upstream, with the password in DEXGATE_UPSTREAM_PASSWORD')
    .option('--skip-unreadable', 'leave out items that upstream fails to serve')
    .option('--concurrency <count>', 'requests to upstream at a time (default: 4)')
    .option('--batch-size <count>', 'items in one request, up to 200 (default: 100)')
    .option('--timeout <seconds>', 'how long upstream may stay silent (default: 60)')
    .option(...TIME_ZONE);

withUpstream(modelCommand('mirror <url>'))
  .description('copy a live Plone site, or what has changed in it')
  .action(mirrorCommand);

withUpstream(modelCommand('serve'))
  .description('serve GraphQL and the REST API')
  .option('--volto', 'give a new site the types that Volto edits, and a front page')
  .option('--host <host>', 'the address to listen on (default: 127.0.0.1)')
  .option('--port <port>', 'the port to listen on (default: 4000)')
  .option('--public-url <url>', 'the address that clients use, behind a proxy')
  .option('--frontend-url <url>', "the address of the site's pages, for canonical links and mail")
  .option('--workers <count>', 'processes that answer requests (default: 1)')
  .option('--no-cache', 'keep no GraphQL answers in memory')
  .option('--allow-list <file>', 'run only the GraphQL queries in this JSON file')
  .option('--log <level>', 'log JSON lines: error, warn, or info for every request')
  .option('--nats <urls>', 'NATS servers, with commas, through which replicas follow this site')
  .option('--replica-of <url>', 'be a replica, which hands writes to the server at this address')
  .option('--promote', 'make this replica the writer')
  .option('--mirror <url>', 'a live Plone site to follow')
  .option('--interval <seconds>', 'the pause between syncs (default: 60)')
  .option('--max-stale <seconds>', "make /@ready fail once a mirror's last sync is this old")
  .action(serveCommand);

modelCommand('import <path>')
  .description('import a Plone export')
  .option('--language <code>', "the site's default language, which plone.exportimport leaves out")
  .option('--old-url <url>', 'the address of the exported site, for links that spell it out')
  .option(...TIME_ZONE)
  .action(importCommand);
siteCommand('export <dir>')
  .description('write the site in the plone.exportimport format')
  .option(...SKIP_DAMAGED)
  .action(exportCommand);
siteCommand('backup <dest>')
  .description('back the site up, also while it is served')
  .option('--full', 'start a new generation, in place of adding to the latest')
  .option('--keep <count>', 'then remove all but this many generations')
  .option(...SKIP_DAMAGED)
  .action(backupCommand);
siteCommand('restore <dest>')
  .description('replace the site with a backup')
  .option('--at <time>', 'the latest backup up to this time, in UTC (default: the latest)')
  .option('--list', 'only list the times of the backups')
  .option('--verify', 'only verify the checksums')
  .option('--files', 'only mend damaged files, also while the site is served')
  .option(...SKIP_DAMAGED)
  .action(restoreCommand);
siteCommand('check')
  .description('verify that items, indexes and files agree')
  .option('--rebuild', 'first make the indexes anew')
  .action(checkCommand);
siteCommand('pack')
  .description('remove old changes, old versions and unused files')
  .option('--days <count>', 'keep the changes and versions of these days (default: 30)')
  .option('--versions <count>', 'and this many versions of each item (default: 5)')
  .action(packCommand);
siteCommand('reset-password')
  .argument('[user]', 'a login name', 'admin')
  .description('set a lost password to DEXGATE_ADMIN_PASSWORD, or else to a random one')
  .action(resetPasswordCommand);
modelCommand('schema')
  .description('print the GraphQL schema')
  .option('--blocks', 'print a starter for each type of block that has no renderer')
  .action(schemaCommand);

withUpstream(program.command('source <url>'))
  .description('walk a Plone or Dexgate site and write its nodes as JSON Lines')
  .option('--out <file>', 'the file to write (default: standard output)')
  .option('--cache <dir>', 'keep items here, and fetch only the changed ones next time')
  .action(async (url, flags) => (await import('./source-command.ts')).sourceCommand(url, flags));

// `dexgate schema | head` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : 1),
);

try {
  await program.parseAsync();
} catch (error) {
  clearProgress();
  // Our own errors and the system's have a code and explain themselves; a bug needs its stack.
  console.error(
    error instanceof Error && 'code' in error ? `error: ${printable(error.message)}` : error,
  );
  process.exitCode = 1;
}
