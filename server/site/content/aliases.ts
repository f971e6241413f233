// Old and alternative paths that lead to an item.
import { formatMoment, parseMoment } from '../../../schema/dates.ts';
import { badInput, type FieldFault, refuseFaults } from '../../../schema/errors.ts';
import { MANAGE_ALIASES, MODIFY } from '../../../schema/permissions.ts';
import type { Alias, Item } from '../../store/records.ts';
import type { Edit } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { currentMoment } from '../moments.ts';
import { aliasPath, decodePath, segmentsOf, webUrlIn } from '../paths.ts';
import { isReserved } from './names.ts';
import { localPath } from './references.ts';

export interface AliasInput {
  path: string;
  /** Left out, the item that it is added to. The site root needs it. */
  redirectTo?: string;
  at?: string;
  manual?: boolean;
  /** For messages, such as `line 7`. */
  label?: string;
}

export interface AliasEntry extends Omit<Alias, 'target' | 'url'> {
  redirectTo: string;
}

export interface AliasFilter {
  /** With a leading slash, the start of the path; otherwise any part of either path. */
  query?: string;
  manual?: boolean;
  start?: string;
  end?: string;
}

/** On the site root these operations concern every alias; elsewhere, the item's own. */
const requireAccess = (gate: Gate, scope: Item): void =>
  gate.require(scope.parent === null ? MANAGE_ALIASES : MODIFY, scope);

function momentOf(text: string): number {
  const time = parseMoment(text);
  if (time === undefined) throw badInput(`"${text}" is not a date such as 2030-05-01.`);
  return time;
}

export function listAliases(
  gate: Gate,
  scope: Item,
  { query = '', manual, start, end }: AliasFilter,
): AliasEntry[] {
  requireAccess(gate, scope);
  const { store } = gate;
  const [from, until] = [start ? momentOf(start) : -Infinity, end ? momentOf(end) : Infinity];
  const aliases =
    scope.parent === null
      ? store.tables.aliases.getRange().map(({ value }) => value)
      : store.aliasesOf(scope.uid);
  const entries: AliasEntry[] = [];
  for (const { target, url, ...alias } of aliases) {
    const item = store.itemByUid(target);
    if (!item || !gate.isAmong(item.readers) || (manual ?? alias.manual) !== alias.manual) continue;
    const matches = query.startsWith('/')
      ? alias.path.startsWith(aliasPath(query))
      : `${alias.path}\n${url ?? item.path}`.toLowerCase().includes(query.toLowerCase());
    if (matches && from <= Date.parse(alias.at) && Date.parse(alias.at) < until)
      entries.push({ ...alias, redirectTo: url ?? item.path });
  }
  return entries;
}

function pathFault({ gate }: Edit, scope: Item, path: string | undefined): string | undefined {
  if (path === undefined) return 'An alias is a path that starts with "/".';
  const [before = ''] = path.split('?');
  const segments = segmentsOf(before);
  if (
    /[\p{Cc}#]|\?$/u.test(path) ||
    segments.some((name) => /^(@|\+\+|\.\.?$)/.test(name)) ||
    (segments.length === 1 && isReserved('/', segments[0] ?? '')) ||
    path.length > 2000
  ) {
    return 'No URL could reach this path.';
  }
  if (gate.exists(before)) return 'Cannot use a working path as alternative url.';
  const taken = gate.store.alias(aliasPath(path));
  return scope.parent !== null && taken && taken.target !== scope.uid
    ? 'The alias already leads to another item.'
    : undefined;
}

function targetFault(
  scope: Item,
  target: Item | URL | undefined,
  written: string | undefined,
): string | undefined {
  if (!target) return written ? `There is no item at ${written}.` : 'You have to enter a target.';
  return scope.parent !== null && (target instanceof URL || target.id !== scope.id)
    ? `An alias of ${scope.path} cannot lead to ${written}. Add it on the site root.`
    : undefined;
}

/** All of them or none. A target may itself be an alias, stored or in the same list. */
export function addAliases(edit: Edit, scope: Item, inputs: AliasInput[]): void {
  const { gate, writer, context } = edit;
  requireAccess(gate, scope);
  const local = (address: string | undefined): string | undefined => {
    const written = address?.trim() ?? '';
    const path = localPath(written, context.siteUrl);
    return path && aliasPath(written.startsWith('/') ? path : decodePath(path));
  };
  const destination = (address = ''): string | undefined =>
    local(address) ?? webUrlIn(address.trim())?.href;
  const planned = new Map(
    inputs.map(({ path, redirectTo }) => [local(path), destination(redirectTo)]),
  );
  function storedAt(address: string): Item | URL | undefined {
    const { store } = gate;
    const url = webUrlIn(address);
    const there = !url && store.itemByPath(address);
    const alias = url || there ? undefined : store.alias(address);
    const item = there || store.itemByUid(alias?.target ?? '');
    return (
      url ?? webUrlIn(alias?.url ?? '') ?? (item && gate.isAmong(item.readers) ? item : undefined)
    );
  }
  const ends = new Map<string | undefined, Item | URL | undefined>();
  function targetOf(start: string | undefined): Item | URL | undefined {
    const trail = new Set<string | undefined>();
    let path = start;
    for (
      ;
      path && !ends.has(path) && planned.has(path) && !gate.exists(path) && !trail.has(path);
      path = planned.get(path)
    )
      trail.add(path);
    const end =
      ends.get(path) ?? (path === undefined || trail.has(path) ? undefined : storedAt(path));
    for (const step of trail) ends.set(step, end);
    return end;
  }

  const faults: FieldFault[] = [];
  for (const { path: written, redirectTo, at, manual = true, label } of inputs) {
    const path = local(written);
    const target = scope.parent !== null && !redirectTo ? scope : targetOf(destination(redirectTo));
    const time = at ? parseMoment(at) : Date.parse(currentMoment());
    const message =
      pathFault(edit, scope, path) ??
      targetFault(scope, target, redirectTo) ??
      (time === undefined ? `"${at}" is not a date such as 2030-05-01.` : undefined) ??
      (planned.get(path) === destination(redirectTo)
        ? undefined
        : 'The list gives this path two targets.');
    if (message) faults.push({ field: label ? `${label}, ${written}` : written, message });
    else if (path && target)
      writer.putAlias(path, target instanceof URL ? target : target.uid, {
        at: formatMoment(time ?? 0),
        manual,
      });
    if (faults.length >= 100) break;
  }
  refuseFaults(faults);
}

/** Returns the paths that were not aliases of the item. */
export function removeAliases({ gate, writer }: Edit, scope: Item, paths: string[]): string[] {
  requireAccess(gate, scope);
  const isOwn = (path: string): boolean => {
    const alias = gate.store.alias(aliasPath(path));
    return alias !== undefined && (scope.parent === null || alias.target === scope.uid);
  };
  const unknown = paths.filter((path) => !isOwn(path));
  for (const path of paths.filter(isOwn)) writer.removeAlias(aliasPath(path));
  return unknown;
}
