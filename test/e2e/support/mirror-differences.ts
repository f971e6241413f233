// What a visitor gets from a Plone and from its mirror. docs/mirror.md lists what may differ.
import sharp from 'sharp';
import { offsetAt } from '../../../schema/time-zones.ts';
import { clientOf } from '../../support/site.ts';

const isWallClock = (value) => /^[\d-]{10}T[\d:]{8}$/.test(value);
const isEmpty = (value) => !value || JSON.stringify(value).length === 2;

/** Each covers one difference: `at` is the place in the answer, and `plone` and `ours` the values. */
const MIRROR_DIFFERENCES = {
  'Dates have an offset': ({ plone, ours, zone }) =>
    isWallClock(plone) &&
    Date.parse(ours) === Date.parse(`${plone}Z`) - offsetAt(zone, Date.parse(ours)) * 60_000,
  'Tokens, and brackets in URLs, are not escaped': ({ at, plone, ours }) =>
    (at.endsWith('/token') && JSON.parse(`"${plone.replaceAll('\\x', '\\u00')}"`) === ours) ||
    (typeof plone === 'string' && plone.replace(/%2[89]/g, decodeURIComponent) === ours),
  'Nothing of a private item shows': ({ at, ours, hidden }) =>
    (at.includes('/parent') && ours === undefined && hidden) || /^\/resolveuid\//.test(ours),
  'Answers have the form of Plone 6.2': ({ at, plone, ours }) =>
    plone === undefined ||
    (isEmpty(plone) && isEmpty(ours)) ||
    /^1969-12-3|resolveuid/.test(plone) ||
    (ours === undefined && /^\/(next|previous)_item\//.test(at)) ||
    /\/(type_title|getObjSize|mime_type|image_scales|image_field|hasPreviewImage)(\/|$)/.test(at),
  "A block's copy of its target is current, or gone with the target": ({ at, plone, ours }) =>
    /^\/blocks\/.*\/(href|buttonLink|preview_image)\/\d+\/(?!@id)/.test(at) ||
    (/^\/blocks\/.*\/(href|title)$/.test(at) && isEmpty(ours) && !isEmpty(plone)),
  'An SVG is never rewritten': ({ at, isSvg }) => isSvg && at.includes('/scales/'),
  'A whole-day event keeps its hours in summaries': ({ at, plone }) =>
    /^\/items\/\d+\/(start|end)$/.test(at) && /T(00:00:00|23:59:59)/.test(plone),
};

const isNested = (value) => typeof value === 'object' && value !== null;

function* differences(plone, ours, at = '') {
  const alike = isNested(plone) && isNested(ours) && Array.isArray(plone) === Array.isArray(ours);
  if (!alike || (Array.isArray(plone) && plone.length !== ours.length)) {
    if (plone !== ours) yield { at, plone, ours };
  } else
    for (const key of new Set([...Object.keys(plone), ...Object.keys(ours)]))
      yield* differences(plone[key], ours[key], `${at}/${key}`);
}

/** The words, links and pictures of some HTML, whose markup either side writes its own way. */
const gistOf = (html) => ({
  words: html
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim(),
  links: [...html.matchAll(/ href="([^"]*)"/g)].map(([, url]) => url),
  pictures: html.match(/<img /g)?.length ?? 0,
});

function comparable(answer, url) {
  const local = JSON.stringify(answer)
    .replaceAll(`"${url}"`, '"/"')
    .replaceAll(url, '')
    .replaceAll(`"${new URL(url).pathname}/`, '"/')
    .replace(/@@images\/[\w-]{32,}\.\w+/g, '@@images/name');
  return JSON.parse(local, (key, value) => {
    if (key === '@components' || key === 'batching') return undefined;
    if (key === '@id' && typeof value === 'string') return value.replace(/\/?(\?.*)?$/, '') || '/';
    const isText = typeof value?.data === 'string' && value['content-type'];
    return isText ? { ...value, data: gistOf(value.data) } : value;
  });
}

async function pixelsOf(url) {
  const response = await fetch(url);
  if (!response.ok) return { size: `status ${response.status}` };
  const bytes = Buffer.from(await response.arrayBuffer());
  if (response.headers.get('content-type').includes('svg')) return { size: 'a drawing' };
  const picture = sharp(bytes);
  const { width, height } = await picture.metadata();
  const data = await picture
    .flatten({ background: 'white' })
    .resize(8, 8, { fit: 'fill' })
    .toColourspace('srgb')
    .raw()
    .toBuffer();
  return { size: `${width}x${height}`, data };
}

/** Two scalers never give the same bytes, so the colours need only be near. */
async function pictureFault(theirs, ours) {
  const [one, other] = await Promise.all([theirs, ours].map(pixelsOf));
  if (one.size !== other.size) return `${theirs} is ${one.size}, and ${ours} is ${other.size}`;
  const distance = one.data?.reduce((sum, byte, at) => sum + Math.abs(byte - other.data[at]), 0);
  return distance / one.data?.length > 12 ? `${ours} is another picture than ${theirs}` : undefined;
}

/** In one order on both sides. A summary's pictures are compared with their own item. */
function pictureUrls(value) {
  if (typeof value === 'string') return value.match(/http:[^" ]+\/@@images\/[^" ]+/g) ?? [];
  const keys = Object.keys(isNested(value) ? value : {}).sort();
  const isOwn = (key) => !/^(@components|parent|items|image_scales|preview_image_link)$/.test(key);
  return keys.filter(isOwn).flatMap((key) => pictureUrls(value[key]));
}

const RESULTS = 'id results(first: 1000) { nodes { path } }';
const BLOCKS = `query ($path: String) { content(path: $path) { blocks { ${RESULTS} blocks { ${RESULTS} blocks { ${RESULTS} } } } } }`;

const blocksIn = ({ blocks = [] }) => blocks.flatMap((block) => [block, ...blocksIn(block)]);

function* listingsIn(value, id) {
  if (!isNested(value)) return;
  if (value['@type'] === 'listing' && value.querystring?.query?.length)
    yield [id, value.querystring];
  for (const [key, inner] of Object.entries(value)) yield* listingsIn(inner, key);
}

const pathsOf = (answer, url) => answer.items?.map((item) => item['@id'].slice(url.length) || '/');

/** Gives the differences that are not listed above, and counts what it compared. */
export async function compareMirror(ploneUrl, mirrorUrl, { zone = 'UTC', searches }) {
  const sides = [clientOf(ploneUrl), clientOf(mirrorUrl)];
  const unlisted = [];
  const counts = { items: 0, menus: 0, listings: 0, searches: 0, pictures: 0 };
  const both = (ask) => Promise.all(sides.map(ask));
  const brief = (value) => JSON.stringify(value)?.slice(0, 300);
  const compare = (what, [theirs, ours], facts = {}) => {
    for (const one of differences(theirs, ours)) {
      if (!Object.values(MIRROR_DIFFERENCES).some((covers) => covers({ ...one, zone, ...facts })))
        unlisted.push(`${what} :: ${one.at} :: ${brief(one.plone)} != ${brief(one.ours)}`);
    }
  };
  const compareAnswers = async (path, facts) => {
    const answers = await both((side) => side.rest(path));
    if (JSON.stringify(answers[1]).includes(ploneUrl)) unlisted.push(`${path} points at upstream`);
    compare(
      path,
      answers.map((answer, at) => comparable(answer, sides[at].url)),
      facts?.(answers),
    );
    return answers;
  };
  /** Row by row where a stale entry makes Plone fail. */
  const found = async (side, query) => {
    const ask = (more) => side.rest(`/@search?${query}&${more}`);
    const { items = [], items_total: total } = await ask('b_size=1000');
    const rows = total === undefined ? (await ask('b_size=0')).items_total : 0;
    for (let at = 0; at < rows; at++)
      items.push(...((await ask(`b_size=1&b_start=${at}`)).items ?? []));
    const isContent = async (item) =>
      !/Discussion|Site/.test(item['@type']) &&
      (await side.request(item['@id'].slice(side.url.length))).ok;
    const kept = await Promise.all(items.map(isContent));
    return pathsOf({ items: items.filter((_, at) => kept[at]) }, side.url);
  };

  const [paths, ourPaths] = await both((side) => found(side, ''));
  compare('all items', [paths, ourPaths]);
  for (const path of ['', ...paths]) {
    const [theirs, ours] = await compareAnswers(`${path}/?b_size=1000`, ([item]) => ({
      hidden: item.parent?.review_state === 'private',
      isSvg: item.image?.['content-type'] === 'image/svg+xml',
    }));
    counts.items++;
    const urls = [theirs, ours].map(pictureUrls);
    for (const [at, url] of urls[0].entries()) {
      const faults = [
        await pictureFault(url, urls[1][at] ?? url.replace(ploneUrl, `${mirrorUrl}/none`)),
        await pictureFault(url, url.replace(ploneUrl, mirrorUrl)),
      ];
      unlisted.push(...faults.filter(Boolean));
      counts.pictures++;
    }
    for (const [id, { query, sort_on, sort_order, limit }] of listingsIn(theirs.blocks)) {
      // Plone ranks words by another formula, so with a limit it may pick other items.
      const isRanked = !sort_on && query.some(({ o }) => o.endsWith('string.contains'));
      const body = {
        query,
        sort_on,
        sort_order,
        b_size: 1000,
        limit: (!isRanked && Number(limit)) || 1000,
      };
      const answers = await both((side) =>
        side.send('POST', `${path}/@querystring-search`, body, {}),
      );
      const lists = answers.map((answer, at) => pathsOf(answer.body, sides[at].url));
      // Plone breaks ties by chance, so there the dates are compared and not the items.
      const dates = answers.map((answer) => answer.body.items.map((item) => item.effective));
      const compared = isRanked ? lists.map((list) => list.toSorted()) : lists;
      compare(`listing ${id} on ${path}`, sort_on === 'effective' ? dates : compared);
      const { data } = await sides[1].post(BLOCKS, { path: path || '/' });
      const { nodes } = blocksIn(data.content).find((block) => block.id === id).results;
      const shown = lists[1].slice(0, Number(limit) || undefined);
      compare(`results of ${id} on ${path}`, [shown, nodes.map((node) => node.path)]);
      counts.listings++;
    }
    if (!theirs.is_folderish || (path !== '' && theirs['@type'] !== 'LRF')) continue;
    for (const depth of [1, 2, 3]) {
      await compareAnswers(`${path}/@navigation?expand.navigation.depth=${depth}`);
      counts.menus++;
    }
  }
  await compareAnswers('/@site');
  for (const query of searches) {
    const lists = await both((side) => found(side, query));
    // Plone ranks by another formula.
    const isRanked = /SearchableText/.test(query) && !/sort_on/.test(query);
    compare(query, isRanked ? lists.map((list) => list.sort()) : lists);
    counts.searches += Number(lists[0].length > 0);
  }
  return { unlisted, counts };
}
