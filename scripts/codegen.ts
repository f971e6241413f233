// Prints the demo site's schema for the example frontend, then runs codegen.yml.
import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { schemaSdl } from '../server/index.ts';

const data = mkdtempSync(join(tmpdir(), 'dexgate-'));
const sdl = await schemaSdl({ data, profiles: ['fixtures/profile'] });
rmSync(data, { recursive: true });
writeFileSync('examples/frontend/schema.generated.graphql', `${sdl}\n`);
execSync('graphql-codegen --silent', { stdio: 'inherit' });
