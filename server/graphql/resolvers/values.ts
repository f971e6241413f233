// Rich text, files, images and blocks.
import { badInput } from '../../../schema/errors.ts';
import { downloadUrl, type FileSource } from '../../../schema/fields/file.ts';
import { imageUrl, scaledSize } from '../../../schema/fields/image.ts';
import { richTextHtml, richTextPlain, richTextRaw } from '../../../schema/fields/rich-text.ts';
import { textOf } from '../../../schema/json.ts';
import { blockText, innerBlocks } from '../../../schema/links/blocks.ts';
import { lookUp, mapJsonUrls, showJson } from '../../../schema/links/json-links.ts';
import { listingQuery } from '../../../schema/page/listing-query.ts';
import { listingSearch } from '../../site/search/criteria.ts';
import { Connection } from '../connection.ts';
import type { FileValueResolvers, ImageScale, Resolvers } from '../resolvers.generated.ts';

const fileFields: FileValueResolvers = {
  url: downloadUrl,
  filename: ({ file }) => file.filename,
  contentType: ({ file }) => file.contentType,
  size: ({ file }) => file.size,
};

const scalesOf = (source: FileSource): ImageScale[] =>
  source.view.scales.flatMap((box) => {
    const size = scaledSize(source.file, box);
    return size ? [{ ...size, url: imageUrl(source, box.name) }] : [];
  });

export const valueResolvers: Resolvers = {
  RichText: {
    html: richTextHtml,
    text: ({ value }) => richTextPlain(value),
    raw: richTextRaw,
    contentType: ({ value }) => value['content-type'],
  },
  FileValue: fileFields,
  ImageValue: {
    ...fileFields,
    url: (source) => imageUrl(source),
    width: ({ file }) => file.width ?? null,
    height: ({ file }) => file.height ?? null,
    placeholder: ({ file }) => file.placeholder ?? null,
    scales: scalesOf,
    scale(source, { name }) {
      const names = source.view.scales.map((box) => box.name);
      if (!names.includes(name))
        throw badInput(`There is no scale "${name}". The scales are ${names.join(', ')}.`);
      return scalesOf(source).find((scale) => scale.name === name) ?? null;
    },
    srcset(source) {
      const urls = new Map(scalesOf(source).map(({ width, url }) => [width, url]));
      const entries = [...urls].sort(([a], [b]) => a - b).map(([width, url]) => `${url} ${width}w`);
      return entries.join(', ') || imageUrl(source);
    },
  },
  Block: {
    type: ({ data }) => textOf(data['@type']) ?? 'unknown',
    data: ({ data }, _, { presenter }) => showJson(data, presenter) ?? {},
    text: ({ data }) => blockText(data),
    references({ data }, _, { presenter, references }) {
      const uids = new Set<string>();
      mapJsonUrls(data, (url) => {
        const target = lookUp(url, presenter);
        if (typeof target === 'object') uids.add(target.uid);
        return url;
      });
      return references.many([...uids], 'relation');
    },
    blocks({ data, page }, _, { gate }) {
      const blocks = innerBlocks(data);
      gate.spend(blocks.length);
      return blocks.map((block) => ({ ...block, page }));
    },
    results({ data, page }, args, { gate }) {
      if (data['@type'] !== 'listing' && data['@type'] !== 'search') return null;
      return new Connection(gate, listingSearch(gate, page, listingQuery(data).criteria), args);
    },
  },
};
