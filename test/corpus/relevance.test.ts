// `_find` against SQLite's full-text search, on test collections in the SMART format. Each folder of
// `search/` holds one: its documents, its queries, and people's judgements of what answers each.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seeded } from '../../bench/site.ts';
import { escapeHtml } from '../../schema/links/html.ts';
import { exportOf, html } from '../support/files.ts';
import { startSite } from '../support/site.ts';
import { CORPUS } from './corpus.ts';

function readCollection(folder) {
  const read = (pattern) =>
    readFileSync(
      join(
        folder,
        readdirSync(folder).find((name) => pattern.test(name)),
      ),
      'utf8',
    );
  const part = (record, letter) =>
    new RegExp(`^\\.${letter}\\s*\\n([^]*?)(?=^\\.[A-Z]\\s*$|$(?![^]))`, 'm')
      .exec(record)?.[1]
      .replace(/\s+/g, ' ')
      .trim() ?? '';
  const records = (text) =>
    text
      .split(/^\.I .*$/m)
      .slice(1)
      .map((record) => ({ title: part(record, 'T'), text: part(record, 'W') }));
  const queries = records(read(/qry/i)).map(({ text }) => ({ text, relevant: new Set() }));
  for (const line of read(/rel$/i).trim().split('\n')) {
    const [query, document, grade] = line.trim().split(/\s+/).map(Number);
    // Cranfield marks the paper from which a query was made with -1.
    if (grade !== -1) queries[query - 1].relevant.add(document);
  }
  return { documents: records(read(/\.all/i)), queries: queries.filter((q) => q.relevant.size) };
}

const FTS5 = `
import json, re, sqlite3, sys
documents, queries = json.load(sys.stdin)
db = sqlite3.connect(':memory:')
db.execute("create virtual table d using fts5(title, text, tokenize='porter unicode61')")
db.executemany('insert into d values (:title, :text)', documents)
any_word = lambda text: ' OR '.join('"%s"' % word for word in re.findall(r'\\w+', text))
top = 'select rowid from d where d match ? order by rank limit 10'
print(json.dumps([[row[0] for row in db.execute(top, [any_word(text)])] for text in queries]))`;

function meanNdcg(queries, rankings) {
  const gain = (flags) => flags.reduce((sum, flag, at) => sum + flag / Math.log2(at + 2), 0);
  const each = queries.map(
    ({ relevant }, at) =>
      gain(rankings[at].map((id) => relevant.has(id))) /
      gain(Array(Math.min(10, relevant.size)).fill(1)),
  );
  return each.reduce((sum, value) => sum + value) / each.length;
}

/** In the longest word, which is likely to matter most. */
function withMistake(text, random) {
  const word = text.match(/[a-z]+/gi).reduce((a, b) => (b.length > a.length ? b : a));
  const at = random(word.length - 1);
  const other = [...'abcdefghijklmnopqrstuvwxyz'].filter((one) => one !== word[at])[random(25)];
  const [here, next] = word.slice(at);
  const typed = [next, other + next, other + here + next, next + here][
    random(here === next ? 3 : 4)
  ];
  return text.replace(word, word.slice(0, at) + typed + word.slice(at + 2));
}

test.each(readdirSync(join(CORPUS, 'search')))(
  '%s: _find ranks as well as FTS5, and nearly as well with a typing mistake',
  async (name) => {
    const { documents, queries } = readCollection(join(CORPUS, 'search', name));
    const pages = documents.map(({ title, text }, at) => [
      `/d${at + 1}`,
      { title, text: html(`<p>${escapeHtml(text)}</p>`) },
    ]);
    const site = await startSite(exportOf(Object.fromEntries(pages)));
    async function score(texts) {
      const rankings = [];
      for (const text of texts) {
        const { _find } = await site.query(
          'query ($text: String!) { _find(text: $text) { hits { content { path } } } }',
          { text },
        );
        rankings.push(_find.hits.map(({ content }) => Number(content.path.slice(2))));
      }
      return meanNdcg(queries, rankings);
    }
    const texts = queries.map(({ text }) => text);
    const input = JSON.stringify([documents, texts]);
    const sqlite = meanNdcg(queries, JSON.parse(execFileSync('python3', ['-c', FTS5], { input })));
    const random = seeded(1);
    const clean = await score(texts);
    const mistyped = await score(texts.map((text) => withMistake(text, random)));
    console.log(`nDCG@10 on ${name}:`, { sqlite, clean, mistyped });
    expect(sqlite).toBeGreaterThan(0.2);
    expect(clean).toBeGreaterThanOrEqual(sqlite);
    expect(mistyped).toBeGreaterThanOrEqual(0.9 * clean);
  },
);
