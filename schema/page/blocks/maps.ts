import { asString } from '../../json.ts';
import { blockKind, field } from '../block.ts';
import { filled, tag } from '../markup.ts';
import { frameHtml, readFrame } from '../parts/embeds.ts';
import { label } from '../parts/labels.ts';
import { LINK_FIELDS, linked, readLink } from '../parts/links.ts';
import { wordsOf } from '../parts/values.ts';

export const maps = blockKind({
  name: 'MapsBlock',
  about: "A map from a service. It is a link if the service's host is not listed.",
  types: ['maps'],
  keys: ['title', 'description', 'url'],
  fields: {
    title: field('text'),
    description: field('text'),
    frame: field('text', 'The address for an `iframe`.'),
    link: LINK_FIELDS.link,
  },
  read(data, page) {
    // Editors are asked for the service's whole embed code, and some blocks have kept it.
    const given = asString(data.url);
    const address = /\ssrc="([^"]+)"/.exec(given)?.[1]?.replaceAll('&amp;', '&') ?? given;
    const { link } = readLink(address, page.host);
    const frame = link && readFrame(link, page);
    return { title: wordsOf(data.title), description: wordsOf(data.description), frame, link };
  },
  render({ title, description, frame, link }, page) {
    const name = title ?? label('map', page);
    return page.root(
      'figure',
      {},
      frame ? frameHtml(frame, name) : link && tag('p', {}, linked(link, {}, name)),
      filled(
        'figcaption',
        { class: 'dx-caption' },
        (frame || !link) && filled('p', { class: 'dx-caption__title' }, title),
        filled('p', {}, description),
      ),
    );
  },
});
