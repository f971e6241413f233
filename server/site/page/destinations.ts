import { type LinkTarget, parseUidLink, resolveUrl } from '../../../schema/links/link.ts';
import type { PageHost } from '../../../schema/page/host.ts';
import type { Item } from '../../store/records.ts';
import { localPath } from '../content/references.ts';
import { encodePath, parentPath } from '../paths.ts';
import type { Presenter } from '../presenter.ts';
import { StoredItem } from './page-items.ts';

const PATH_AND_REST = /^(.*?)((?:\/@@|\/view(?:$|[?#])|[?#]).*)?$/s;
const FIELD = /\/@@(?:images|download|display-file)\/([a-z]\w*)/i;

/** The path in the site that an address names, with its query and anchor. */
function pathIn(url: string, presenter: Presenter, page: Item): string | undefined {
  const { frontendUrl } = presenter.gate.model.settings;
  if (!/^([a-z][\w+.-]*:|\/)/i.test(url)) {
    const { pathname, search, hash } = URL.parse(url, `https://site${encodePath(page.path)}`) ?? {};
    return pathname && pathname + search + hash;
  }
  return localPath(url, presenter.siteUrl) ?? localPath(url, frontendUrl?.replace(/\/+$/, ''));
}

function lookUp(
  url: string,
  presenter: Presenter,
  page: Item,
): [target: LinkTarget | 'hidden' | undefined, rest: string] {
  const byUid = parseUidLink(url);
  // This also fills in `${portal_url}`.
  const path = pathIn(byUid ? url : resolveUrl(url, presenter), presenter, page);
  if (byUid) return [presenter.byUid(byUid.uid) ?? (path ? 'hidden' : undefined), byUid.rest];
  const [, item = '', rest = ''] = PATH_AND_REST.exec(path ?? '') ?? [];
  if (!path) return [undefined, rest];
  // What follows a hidden item's path may be one of Plone's many views of it.
  const isBelowHidden = (): boolean => presenter.byPath(parentPath(item)) === 'hidden';
  return [presenter.byPath(item || '/') ?? (isBelowHidden() ? 'hidden' : undefined), rest];
}

/** A path that no item has counts as external, since it may be one of the frontend's own pages. */
export function findDestination(
  url: string,
  presenter: Presenter,
  page: Item,
): ReturnType<PageHost['find']> {
  const [target, rest] = lookUp(url, presenter, page);
  if (target === undefined) return 'external';
  const record = target !== 'hidden' && presenter.gate.byUid(target.uid);
  if (!record) return 'missing';
  const item = new StoredItem(presenter, record);
  const field = FIELD.exec(rest)?.[1];
  // A frontend has no `/view`, and its page for a file is at the file's path.
  const afterView = /^\/view($|[?#].*)/s.exec(rest)?.[1];
  return {
    item,
    href:
      afterView === undefined
        ? resolveUrl(`resolveuid/${record.uid}${rest}`, presenter)
        : item.href + afterView,
    file: () => item.fileUrl(field),
    picture: () => item.ownPicture(field),
  };
}
