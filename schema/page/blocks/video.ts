import type { Json } from '../../json.ts';
import type { BlockContext } from '../block.ts';
import { blockKind, field } from '../block.ts';
import { filled, tag } from '../markup.ts';
import { frameHtml, readFrame } from '../parts/embeds.ts';
import { label } from '../parts/labels.ts';
import { follow, LINK_FIELDS, linked } from '../parts/links.ts';
import { PICTURE_FIELD, readPicture } from '../parts/pictures.ts';
import { wordsOf } from '../parts/values.ts';

const MEDIA_FILE = /\.(mp4|m4v|webm|og[gva]|mov|mp3|m4a|wav)$/i;

/** Editors paste the address of a video's page, which refuses to be framed. */
function playerOf(url: URL): string | undefined {
  const { hostname, pathname, searchParams } = url;
  if (/(^|\.)(youtube(-nocookie)?\.com|youtu\.be)$/.test(hostname)) {
    const inPath = /^\/(?:(?:embed|live|shorts|v)\/)?(?!playlist|watch)([\w-]+)\/?$/.exec(
      pathname,
    )?.[1];
    const id =
      /^[\w-]+/.exec(searchParams.get('v') ?? '')?.[0] ??
      inPath ??
      (searchParams.has('list') && 'videoseries');
    // A channel has no player.
    if (!id) return undefined;
    const player = new URL(`https://www.youtube-nocookie.com/embed/${id}`);
    const start = /^(\d+)s?$/.exec(searchParams.get('t') ?? searchParams.get('start') ?? '')?.[1];
    for (const [name, value] of Object.entries({ list: searchParams.get('list'), start }))
      if (value) player.searchParams.set(name, value);
    return player.href;
  }
  const [, id, key] = /^(www\.)?vimeo\.com$/.test(hostname)
    ? (/\/(\d+)(?:\/(\w+))?\/?$/.exec(pathname) ?? [])
    : [];
  if (id) return `https://player.vimeo.com/video/${id}?dnt=1${key ? `&h=${key}` : ''}`;
  // PeerTube, on whichever host.
  return url.href.replace(/\/(w|videos\/watch)\/(?=[\w-]+$)/, '/videos/embed/');
}

function readSource(value: Json | undefined, page: BlockContext) {
  const found = follow(value, page.host);
  if (typeof found !== 'object') return { link: null, target: null, file: null, frame: null };
  if ('item' in found)
    return { link: found.href, target: found.item, file: found.file() ?? null, frame: null };
  const link = found.external;
  const url = URL.parse(link);
  const isFile = MEDIA_FILE.test(url?.pathname ?? link);
  const player = url && !isFile && playerOf(url);
  const frame = player ? readFrame(player, page) : null;
  return { link, target: null, file: isFile ? link : null, frame };
}

export const video = blockKind({
  name: 'VideoBlock',
  about:
    "A video from a service, or from a file. It is a link if the service's host is not listed.",
  types: ['video'],
  keys: ['url', 'title', 'description', 'preview_image'],
  fields: {
    title: field('text'),
    description: field('text'),
    image: PICTURE_FIELD,
    frame: field('text', 'The address for an `iframe`.'),
    file: field('text', 'The address for a `video` element.'),
    ...LINK_FIELDS,
  },
  read: (data, page) => ({
    title: wordsOf(data.title),
    description: wordsOf(data.description),
    image: readPicture(data.preview_image, page.host),
    ...readSource(data.url, page),
  }),
  render({ title, description, image, frame, file, link, target }, page) {
    const name = title ?? target?.title ?? label('video', page);
    const fallback = link && linked(link, {}, name);
    const attributes = { src: file, poster: image?.src, controls: true, preload: 'metadata' };
    const player = frame ? frameHtml(frame, name) : file && tag('video', attributes, fallback);
    return page.root(
      'figure',
      {},
      player || filled('p', {}, fallback),
      filled(
        'figcaption',
        { class: 'dx-caption' },
        (player || !link) && filled('p', { class: 'dx-caption__title' }, title),
        filled('p', {}, description),
      ),
    );
  },
});
