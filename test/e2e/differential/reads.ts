// Requests that change nothing.
import { VIEWERS } from './pair.ts';
import { operation } from './sites.ts';

const linesOf = (text) => text.trim().split(/\s*\n\s*/);

const BY_EVERYONE = linesOf(`
  /
  /about
  /news
  /news/launch
  /news/party
  /news/elsewhere
  /media/photo.png
  /media/notes.txt
  /latest
  /drafts
  /drafts/leaflet
  /archive/north/item-21
  /archive/south/item-15
  /about-us
  /nowhere
  /about/@nothing
  /@site
  /news/launch/@navroot
  /news/launch/@breadcrumbs
  /drafts/leaflet/@breadcrumbs
  /@navigation
  /news/@navigation?expand.navigation.depth=3
  /news/launch/@contextnavigation
  /drafts/leaflet/@contextnavigation
  /@actions
  /news/@actions
  /news/launch/@actions
  /@types
  /news/@types
  /@types/Document
  /@vocabularies/plone.app.vocabularies.Keywords
  /@vocabularies/plone.app.vocabularies.Users
  /@vocabularies/plone.app.vocabularies.ReallyUserFriendlyTypes
  /about/@sources/language
  /@querystring
  /@users
  /@users/member
  /@users/nobody
  /@groups
  /@groups/crew
  /@roles
  /@principals?search=cre
  /@userschema
  /@portrait
  /@login
  /@aliases
  /about/@aliases
  /@workflow
  /about/@workflow
  /drafts/plan/@workflow
  /media/notes.txt/@workflow
  /news/@sharing
  /about/@history
  /about/@lock
  /@relations
  /@relations?source=/news/launch
  /@relations?target=/about&relation=relatedItems
  /@search?sort_on=sortable_title&b_size=8
`);

const BY_MANAGER = linesOf(`
  /++api++/about
  /++api++/archive?b_size=1
  /about/
  /news?include_items=false
  /news?fullobjects=1
  /news?metadata_fields=UID&metadata_fields=Subject
  /news?metadata_fields=_all
  /media?metadata_fields:list=_all
  /archive/north?b_size=3
  /archive/north?b_size=3&b_start=3
  /archive/north?b_size:int=3&b_start=9
  /archive/north?b_start=99
  /archive/north?b_size=x
  /latest?b_size=2&metadata_fields=Creator
  /about?expand=actions,breadcrumbs,navigation,navroot,types,workflow,aliases
  /news/launch?expand=contextnavigation&expand=unknown
  /news/@search?fullobjects=1&sort_on=id&expand=breadcrumbs
  /news/@search?metadata_fields=_all&path.depth=1&sort_on=getObjPositionInParent
  /archive/@search?path.depth=1&sort_on=id
  /archive/@search?path.depth=0
  /archive/north/@search?path.depth:int=2&sort_on=effective&b_size=4
  /@search?portal_type:list=Link&portal_type:list=Collection&sort_on=id
  /@search?Subject.query:list=amber&Subject.query:list=birch&Subject.operator=and&sort_on=id
  /@search?Subject.query:record=cedar&sort_on=id&b_size=3
  /@search?start.query=2031-01-01&start.range=min
  /@search?sort_on=portal_type&sort_on=sortable_title&sort_order=descending&sort_order=ascending&b_size=5
  /@search?sort_on=start&b_size=3
  /@search?sort_on=id&sort_limit=3
  /@search?SearchableText=begun
  /@search?SearchableText=beg*
  /@search?SearchableText=beg
  /@search?SearchableText=begun+OR+Elsewhere&sort_on=id
  /@search?SearchableText=
  /@search?Title=launch
  /@search?Title=begun
  /@search?Description=begun
  /@search?Type=Page&sort_on=id&b_size=2
  /@search?id.query=item-30&id.query=item-33&id.range=min:max&sort_on=id
  /@search?object_provides=plone.app.contenttypes.interfaces.IImage
  /@search?use_site_search_settings=1&SearchableText=begun
  /news/@search?colour=teal&sort_on=id
  /news/@search?sort_on=colour
  /@search?effective.query=soon&effective.range=min
  /@search?is_folderish=perhaps
  /@querystring-search
  /@contextnavigation
  /archive/north/@contextnavigation?expand.contextnavigation.topLevel=0
  /archive/north/deep/@contextnavigation?expand.contextnavigation.includeTop=True
  /archive/north/@contextnavigation?expand.contextnavigation.bottomLevel=1
  /archive/north/item-1/@contextnavigation?expand.contextnavigation.currentFolderOnly=True
  /about/@contextnavigation?expand.contextnavigation.root_path=/news&expand.contextnavigation.topLevel=0&expand.contextnavigation.name=News
  /archive/north/item-1/@contextnavigation
  /archive/north/@contextnavigation?expand.contextnavigation.currentFolderOnly=True
  /media/photo.png/@contextnavigation
  /media/@navigation
  /about/@actions?categories:list=object&categories:list=user
  /@types/Folder
  /@types/News%20Item
  /@types/Event
  /@types/File
  /@types/Image
  /@types/Link
  /@types/Collection
  /@types/Document/title
  /@types/Nothing
  /@vocabularies
  /@vocabularies/nothing
  /@vocabularies/plone.app.vocabularies.Keywords?title=bir
  /@vocabularies/plone.app.vocabularies.Keywords?token=amber
  /@vocabularies/plone.app.vocabularies.Keywords?b_size=2
  /@vocabularies/plone.app.vocabularies.Groups
  /@vocabularies/plone.app.vocabularies.Roles
  /@vocabularies/plone.app.vocabularies.WorkflowStates
  /@vocabularies/plone.app.vocabularies.SupportedContentLanguages
  /@vocabularies/plone.app.vocabularies.ImagesScales
  /about/@sources/nothing
  /about/@sources/title
  /@users?query=ed
  /@users?search=member
  /@groups?query=cr
  /@groups/nothing
  /@principals
  /@principals?search=edit
  /@userschema/registration
  /@userschema/other
  /news/@sharing?search=crew
  /@sharing
  /@lock
  /news/@lock
  /@relations?relation=relatedItems
  /@relations?relation=nothing
  /@relations?relation=relatedItems&query_source=/drafts&max=1
  /@relations?source=/nowhere
  /@relations?onlyBroken=true
  /@linkintegrity
  /about/@translations
  /about/@users
`);

export async function classicReads(same) {
  for (const who of VIEWERS) for (const path of BY_EVERYONE) await same(who, `GET ${path}`);
  for (const path of BY_MANAGER) await same('manager', `GET ${path}`);

  const { UID } = (await same('anonymous', 'GET /about')).plone.body;
  for (const who of VIEWERS) await same(who, `GET /@linkintegrity?uids=${UID}`);
  await same('anonymous', `GET /@search?UID=${UID}`);

  const query = [{ i: 'portal_type', o: operation('selection.any'), v: ['Event'] }];
  const bodies = [
    { query, sort_on: 'start', b_size: 4, b_start: '4' },
    { query, sort_on: 'start', sort_order: 'descending', limit: '2', fullobjects: true },
    { query, sort_on: 'id', limit: 1, metadata_fields: ['UID'] },
    { query, b_size: 'many' },
    { query: [] },
    { query: [{ i: 'Subject', o: 'nothing', v: 'x' }] },
    { query: [{ i: 'colour', o: operation('string.is'), v: 'teal' }], sort_on: 'id', limit: 2 },
  ];
  for (const body of bodies) {
    await same('anonymous', 'POST /@querystring-search', body);
    const encoded = encodeURIComponent(JSON.stringify(body));
    await same('editor', `GET /news/party/@querystring-search?query=${encoded}`);
  }
  await same('anonymous', 'POST /@querystring-search', '{');
}

export async function transport(same, pair) {
  for (const accept of ['*/*', 'text/html', 'application/json, text/plain, */*', undefined])
    await same('anonymous', 'GET /++api++/about', undefined, { accept });
  await same('anonymous', 'GET /about', undefined, { accept: 'application/json, */*' });
  await same('anonymous', 'HEAD /about');
  await same('manager', 'PUT /about', {});
  await same('anonymous', 'GET /drafts', undefined, { authorization: 'Bearer wrong' });
  const any = { accept: '*/*' };
  await same('anonymous', 'GET /media/notes.txt/@@download/file', undefined, any);
  await same('anonymous', 'GET /media/photo.png/@@images/image', undefined, any);
  await same('anonymous', 'GET /media/notes.txt/@@download', undefined, {
    ...any,
    range: 'bytes=2-5',
  });
  await same('anonymous', 'OPTIONS /about', undefined, {
    origin: 'https://app.example.org',
    'access-control-request-method': 'PATCH',
  });

  // Zope's virtual hosting starts at the server's root, ahead of the site's id.
  const { origin, pathname: id } = new URL(pair.plone);
  const atRoot = { ...pair, plone: origin };
  for (const path of [
    `https/www.example.org:443${id}/VirtualHostRoot/news?b_size=1`,
    `https/www.example.org:443${id}/++api++/VirtualHostRoot/news/launch`,
    `http/example.org:8080${id}/VirtualHostRoot/_vh_api/_vh_v1/about?expand=breadcrumbs,navigation`,
    `https/example.org:443${id}/VirtualHostRoot/@search?path.query=/news&sort_on=id&b_size=2`,
    `https/example.org:443${id}/VirtualHostRoot/about-us`,
    `https/example.org:443${id}/VirtualHostRoot/nowhere`,
  ])
    await same.on(atRoot)('anonymous', `GET /VirtualHostBase/${path}`);
}

export async function voltoReads(same) {
  const paths = linesOf(`
    /guide
    /guide/first
    /story
    /guide/first/@breadcrumbs
    /@navigation?expand.navigation.depth=2
    /guide/first/@contextnavigation?expand.contextnavigation.topLevel=0
    /@search?SearchableText=lighthouse
    /@search?portal_type=News+Item
    /@relations?source=/guide&target=/photo.png
  `);
  for (const who of ['anonymous', 'manager'])
    for (const path of paths) await same(who, `GET ${path}`);
}
