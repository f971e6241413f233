// Presents upstream as an export, so that the importer's rules apply to a mirror too.
import type { Grants } from '../../../schema/definitions.ts';
import type { Warn } from '../../../schema/errors.ts';
import type { JsonObject } from '../../../schema/json.ts';
import { VIEW } from '../../../schema/permissions.ts';
import type { Site } from '../../site/site.ts';
import { derivedUid } from '../plone-item.ts';
import { Annotations, type Source } from '../source.ts';
import type { Extras } from './extras.ts';
import { download } from './files.ts';
import type { Upstream } from './upstream.ts';

/** Upstream's states may mean anything, so each item says for itself who sees it. */
export const MIRROR_WORKFLOW = 'dexgate_mirror_workflow';

const shownTo = (...roles: string[]): Grants => ({ [VIEW]: { roles, acquire: false } });
export const HIDDEN = shownTo('Manager', 'Site Administrator');
const PUBLIC = shownTo('Anonymous');

export interface Findings {
  states: Set<string>;
  /** By portal type, the fields that some public item shows only with the credentials. */
  protectedFields: Map<string, Set<string>>;
}

export function asSource(
  site: Site,
  upstream: Upstream,
  extras: Extras,
  warn: Warn,
): Source & Findings {
  const { full, public: visitors } = upstream;
  const { outline } = full.snapshot;
  const annotations = new Annotations();
  const findings: Findings = { states: new Set(), protectedFields: new Map() };
  const groups = new Map(extras.translations);

  function merged(id: string): { data: JsonObject; isPublic: boolean } {
    const whole: JsonObject = Object(full.snapshot.item(id));
    const seen = visitors === full ? whole : visitors?.snapshot.item(id);
    if (!seen || seen.UID !== whole.UID) return { data: whole, isPublic: false };
    const hidden = findings.protectedFields.get(String(whole['@type'])) ?? new Set<string>();
    for (const key of Object.keys(whole))
      if (!Object.hasOwn(seen, key))
        findings.protectedFields.set(String(whole['@type']), hidden.add(key));
    // The visitor's values win: within a field too, upstream may show them less.
    return { data: { ...whole, ...Object(seen) }, isPublic: true };
  }

  return {
    ...findings,
    format: 'mirror',
    root: full.site.settings.baseUrl,
    unread: [],
    async *items() {
      const positions = new Map<string, number>();
      for (const { '@id': id } of [full.site.root, ...outline.entries]) {
        const isRoot = id === full.site.root['@id'];
        const { data: read, isPublic } = merged(id);
        const { items: _, ...rest } = read;
        const state = typeof read.review_state === 'string' ? read.review_state : null;
        const uid = typeof read.UID === 'string' ? read.UID : derivedUid(id);

        for (const [index, child] of outline.childrenOf(id).entries())
          positions.set(child['@id'], index);
        if (state) findings.states.add(state);
        Object.assign(annotations.of(uid), {
          position: positions.get(id),
          permissions: isPublic ? PUBLIC : HIDDEN,
          defaultPage: { uid: outline.defaultPageOf(id)?.UID },
          translationGroup: groups.get(uid),
        });
        const history = state && {
          workflow_history: { [MIRROR_WORKFLOW]: [{ review_state: state }] },
        };
        const version = (isPublic && visitors ? visitors : full).snapshot.versionOf(id);
        yield {
          data: {
            ...rest,
            ...history,
            UID: uid,
            review_state: state,
            ...(isRoot && { '@type': 'Plone Site', ...extras.rootDates }),
          },
          file: id,
          blobCandidates: () => [],
          // A file that visitors are told of but cannot fetch must not be fetched for them.
          fetchFile: (value, field) => {
            const isOpen =
              isPublic && visitors && Object.hasOwn(visitors.snapshot.item(id) ?? {}, field);
            return download(site, isOpen ? visitors.site : full.site, value, version, (message) =>
              warn(`${id}: ${field}: ${message}`),
            );
          },
        };
      }
    },
    annotations: async () => annotations,
  };
}
