// The URLs that give a file's bytes.
import type { IncomingMessage } from 'node:http';
import { parseHashedName } from '../../schema/fields/image.ts';
import { itemAtVersion } from '../site/content/history.ts';
import { redirectFor } from '../site/content/redirects.ts';
import { type BinaryRequest, findBinary } from '../site/files/binaries.ts';
import type { Binary } from '../site/files/renditions.ts';
import type { Gate } from '../site/gate.ts';
import { Reads } from '../store/topics.ts';
import type { Address } from './address.ts';

const BARE_VIEW = /^(.*)\/(?:at_)?(download|display-file|images)((?:\/[^/]+){0,2})$/;
const BARE_CALENDAR = /^(.*)\/(ics_view)$/;

/** Zope finds a view without its `@@` too, as in `a.pdf/download`, unless an item is there. */
export function withFileView(gate: Gate, address: Address): Address {
  if (address.endpoint) return address;
  const [, path, name, rest = ''] =
    BARE_CALENDAR.exec(address.path) ?? BARE_VIEW.exec(address.path) ?? [];
  if (!(path || name === 'ics_view') || gate.exists(address.path)) return address;
  if (redirectFor(gate, address.path, address.query)) return address;
  return {
    ...address,
    path: path || '/',
    endpoint: `@@${name}`,
    subpath: rest.split('/').slice(1),
  };
}

function binaryRequest(
  [view, name, scale]: string[],
  params: URLSearchParams,
): BinaryRequest | undefined {
  const blob = params.get('blob') ?? undefined;
  if (view === '@@download' || view === '@@display-file') return { field: name, blob };
  if (view !== '@@images') return undefined;
  const hashed = parseHashedName(name ?? '');
  const version = params.get('v') ?? undefined;
  return hashed ? { ...hashed, name, isHashed: true } : { field: name, scale, blob, name, version };
}

export interface Download {
  binary: Binary;
  as: 'inline' | 'attachment';
  /** What the answer depends on, if caches may keep it. */
  reads?: Reads;
}

/** Nothing if the address names no file that the viewer may read. */
export function findDownload(
  gate: Gate,
  { headers }: IncomingMessage,
  { path, endpoint, subpath, params, api }: Address,
): Download | undefined {
  const isOld = endpoint === '@history';
  const view = isOld ? subpath.slice(1) : [endpoint, ...subpath];
  // As in Plone, a File's or an Image's own URL gives its bytes unless JSON is asked for.
  const isBare = endpoint === '' && !api && !/json/.test(headers.accept ?? '');
  const asked = isBare ? {} : binaryRequest(view, params);
  if (!asked) return undefined;
  const reads = new Reads();
  return gate.recording(reads, (): Download | undefined => {
    const item = gate.byPath(path);
    if (!item || (isBare && !gate.typeOf(item).isBinary)) return undefined;
    const owner = isOld ? itemAtVersion(gate, item, Number(subpath[0])) : item;
    const binary = findBinary(gate, owner, asked);
    // An expired item can still be opened, but no cache should spread it.
    const lasts = binary?.isLasting && !isOld && gate.isListed(item);
    const as = view[0] === '@@download' ? 'attachment' : 'inline';
    return binary && { binary, as, reads: lasts ? reads : undefined };
  });
}
