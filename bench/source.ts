// `npm run bench:source`: the traversal against one request for each item.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type PloneNode, type SourceOptions, sourceNodes } from '../source-plugin/index.ts';
import { makeNode } from '../source-plugin/nodes/make-node.ts';
import { siteUrls } from '../source-plugin/traversal/site-urls.ts';
import { asAdmin, startPlone } from '../test/e2e/support/plone.ts';
import { siteItems } from './site.ts';
import { writeExport } from './write-export.ts';

const scratch = mkdtempSync(join(tmpdir(), 'dexgate-bench-'));
const basic = (password: string) => ({
  Authorization: `Basic ${btoa(`admin:${password}`)}`,
  Accept: 'application/json',
});

let requests = 0;
subscribe('undici:request:create', () => requests++);

async function measure<T>(
  label: string,
  work: () => Promise<T>,
  against?: number,
): Promise<{ result: T; seconds: number }> {
  const [start, before] = [performance.now(), requests];
  const result = await work();
  const seconds = (performance.now() - start) / 1000;
  console.log(
    `${label}: ${seconds.toFixed(2)} s, ${requests - before} requests${against ? `, ${(against / seconds).toFixed(1)} times as fast` : ''}`,
  );
  return { result, seconds };
}

async function collect(options: SourceOptions): Promise<PloneNode[]> {
  const nodes: PloneNode[] = [];
  for await (const node of sourceNodes(options)) nodes.push(node);
  return nodes;
}

/** As gatsby-source-plone does it: batches of 25, then each item with two expansions, in series. */
async function oneByOne(baseUrl: string): Promise<PloneNode[]> {
  const get = async (url: string) =>
    JSON.parse(await (await fetch(url, { headers: { Accept: 'application/json' } })).text());
  const ids = new Set([baseUrl]);
  for (let next = `${baseUrl}/@search?metadata_fields=modified`; next; ) {
    const batch = await get(next);
    for (const item of batch.items) ids.add(item['@id']);
    next = batch.batching?.next;
  }
  const nodes: PloneNode[] = [];
  for (const id of ids) {
    const item = await get(`${id}?expand=breadcrumbs,navigation&metadata_fields=UID`);
    const way = { breadcrumbs: { root: '', items: [] }, navigation: { items: [] } };
    nodes.push(
      makeNode(
        {
          item,
          parent: null,
          children: item.items ?? [],
          defaultPage: null,
          results: null,
          ...way,
        },
        siteUrls(baseUrl, baseUrl),
      ),
    );
  }
  return nodes;
}

/** Without what only our listing knows: the link to the parent's node, and the children's UIDs. */
function comparable(nodes: PloneNode[]): unknown {
  const entries = nodes.map(({ internal: _internal, parent: _parent, items, ...node }) => [
    node.id,
    { ...node, items: items.map(({ UID: _, ...item }) => item) },
  ]);
  return Object.fromEntries(entries);
}

async function againstPlone(): Promise<void> {
  const plone = await startPlone();
  try {
    const baseUrl = await plone.createSite('classic');
    await asAdmin('POST', `${baseUrl}/@addons/plone.restapi/install`);
    writeExport(join(scratch, 'small'), siteItems(2000, 0));
    execFileSync('python3', ['-m', 'zipfile', '-c', '../site.zip', 'content', 'relations.json'], {
      cwd: join(scratch, 'small'),
    });
    const body = new FormData();
    body.append(
      'file',
      new Blob([readFileSync(join(scratch, 'site.zip'))], { type: 'application/zip' }),
      'site.zip',
    );
    assert(
      (await fetch(`${baseUrl}/@import`, { method: 'POST', headers: basic('admin'), body })).ok,
    );

    console.log(`Plone, ${(await collect({ baseUrl })).length} items, its caches now warm`);
    const peer = await measure('One request for each item', () => oneByOne(baseUrl));
    const options = { baseUrl, cache: join(scratch, 'plone-cache') };
    const cold = await measure('Cold run', () => collect(options), peer.seconds);
    const again = await measure('Unchanged rerun', () => collect(options), peer.seconds);
    assert.deepEqual(comparable(cold.result), comparable(peer.result));
    assert.deepEqual(again.result, cold.result);
  } finally {
    await plone.stop();
  }
}

try {
  await againstPlone();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
