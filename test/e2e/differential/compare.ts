// Sends a request to both sides, and lists where the answers differ.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DIFFERENCES } from './differences.ts';
import { ask } from './pair.ts';

const HEADERS = /^(content-(type|disposition|range)|location|tus-|upload-(offset|length|expires))/;
const TIME = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?/g;
const HOUR = 3_600_000;

/** Hosts, and the UIDs, times, tokens and hashes that either side makes up. */
function normalised(answer, url, exportedUids) {
  const headers = Object.entries(answer.headers).filter(
    ([name]) => HEADERS.test(name) && (name !== 'content-type' || answer.bytes.length > 0),
  );
  const isRecent = (time) => Math.abs(time - Date.now()) < 2 * HOUR;
  const text = JSON.stringify({ ...answer, bytes: undefined, headers: Object.fromEntries(headers) })
    .replaceAll(url, '<site>')
    .replaceAll(encodeURIComponent(url), '<site>')
    .replace(TIME, (time) => (isRecent(Date.parse(`${time}Z`)) ? '<time>' : time))
    .replace(/\w{3}, \d\d \w{3} \d{4} [\d:]{8} GMT/g, '<time>')
    .replace(/"time":\d{10}(\.\d+)?/g, '"time":"<time>"')
    .replace(/"token":"(eyJ|0\.\d|[0-9a-f]{8}-)[^"]*"/g, '"token":"<token>"')
    .replace(/[0-9a-f]{32,}/g, (hex) => (exportedUids.has(hex) ? hex : '<hash>'));
  return JSON.parse(text);
}

const isNested = (value) => typeof value === 'object' && value !== null;

function* differences(plone, ours, at = '') {
  const alike = isNested(plone) && isNested(ours) && Array.isArray(plone) === Array.isArray(ours);
  if (!alike || (Array.isArray(plone) && plone.length !== ours.length)) {
    if (plone !== ours) yield { at, plone, ours };
  } else
    for (const key of new Set([...Object.keys(plone), ...Object.keys(ours)]))
      yield* differences(plone[key], ours[key], `${at}/${key}`);
}

export const tally = { requests: 0, identical: 0, met: new Set() };

const brief = (value) => JSON.stringify(value)?.slice(0, 400);

/** `line`, `body` and `headers` may be functions of the side, `plone` or `ours`. */
export function comparer(pair, unlisted) {
  const uids = new Set(readdirSync(join(pair.exported, 'content')));
  return async (who, line, body, headers) => {
    const on = (side, part) => (typeof part === 'function' ? part(side) : part);
    const send = (side) => ask(pair[side], who, on(side, line), on(side, body), on(side, headers));
    const [plone, ours] = await Promise.all([send('plone'), send('ours')]);
    const whole = [normalised(plone, pair.plone, uids), normalised(ours, pair.ours, uids)];
    const request = `${who} ${on('ours', line)}`;
    const found = [...differences(...whole)];
    tally.requests++;
    if (found.length === 0) tally.identical++;
    for (const one of found) {
      const facts = { ...one, request, statuses: `${plone.status} ${ours.status}` };
      const [name] = Object.entries(DIFFERENCES).find(([, covers]) => covers(facts)) ?? [];
      if (name) tally.met.add(name);
      else unlisted.push(`${request} :: ${one.at} :: ${brief(one.plone)} != ${brief(one.ours)}`);
    }
    return { plone, ours };
  };
}
