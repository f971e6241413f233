// Holds a system's answers to what the seeded site says they must be.

import assert from 'node:assert/strict';
import { Agent } from 'undici';
import { seeded, siteItems } from './site.ts';
import type { Read, System } from './system.ts';
import { argumentsOf } from './workloads.ts';

const SAMPLES = 30;

export async function checkAnswers(system: System, count: number): Promise<void> {
  const visible = [...siteItems(count)].filter(({ state }) => state === 'published');
  const random = seeded(3);
  async function ask<Answer>({ call, answer }: Read<Answer>): Promise<Answer> {
    // A kept connection would time out while the expected answers are worked out.
    const dispatcher = new Agent({ pipelining: 0 });
    const { body } = await dispatcher.request({ ...call, origin: system.origin });
    return answer(await body.json());
  }

  for (let sample = 0; sample < SAMPLES; sample++) {
    const path = argumentsOf.page(random, count);
    const trail = visible.filter((item) => `${path}/`.startsWith(`${item.path}/`));
    assert.deepEqual(await ask(system.page(path)), {
      title: trail.at(-1)?.title,
      html: trail.at(-1)?.html,
      breadcrumbs: trail.map(({ title }) => title),
      children: visible
        .filter(({ parent }) => parent === path)
        .slice(0, 10)
        .map((item) => item.path),
    });

    const tag = argumentsOf.listing(random);
    const tagged = visible
      .filter((item) => item.type === 'Document' && item.tag === tag)
      .sort((a, b) => b.effective.localeCompare(a.effective));
    assert.deepEqual(await ask(system.listing(tag)), {
      total: tagged.length,
      paths: tagged.slice(0, 25).map((item) => item.path),
    });

    // Each system ranks in its own way, so any 25 of the matches will do.
    const words = argumentsOf.search(random);
    const matches = visible
      .filter((item) =>
        words.every((word) => `${item.title} ${item.description} ${item.html}`.includes(word)),
      )
      .map((item) => item.path);
    const { total, paths } = await ask(system.search(words));
    assert.equal(total, matches.length);
    assert.equal(
      new Set(paths.filter((found) => matches.includes(found))).size,
      Math.min(25, total),
    );
  }
}
