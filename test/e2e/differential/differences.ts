// Where an answer may differ from Plone's. docs/rest.md gives the reason for each name.
// `at` is the place in the answer, and `statuses` are Plone's and ours.

const isSameError = (statuses) => /^(4\d\d) \1$/.test(statuses);
const withoutImg = (html) => html.replace(/<img .*"( \/)?>/, '');
const distinct = (list) => JSON.stringify([...new Set(list.map((one) => one.uid ?? one.id))]);

export const DIFFERENCES = {
  private: ({ request, at }) =>
    /^(anonymous|member) /.test(request) &&
    ((/\/drafts\/leaflet/.test(request) && /^\/body\/(parent|relatedItems|items)/.test(at)) ||
      (/@querystring$/.test(request) && /(Creator|Subject)\/values/.test(at)) ||
      (/@lock$/.test(request) && /\/(creat\w+|name|time|timeout|token)$/.test(at)) ||
      (/@linkintegrity/.test(request) && /\/breaches$/.test(at)) ||
      at === '/body/stats/relatedItems'),

  errors: ({ request, statuses, at, plone, ours }) =>
    isSameError(statuses) &&
    ((/\/message$/.test(at) && typeof ours === 'string') ||
      /\/(traceback|error\/(errors|failed))/.test(at) ||
      (/\/(type|error|errors|context|content-type)$/.test(at) && plone === undefined) ||
      (at === '/body' && !plone) ||
      (at === '/body/context' && request === 'member GET /drafts/plan') ||
      ['DeserializationError', 'WrongParameterError'].includes(ours)),

  refused: ({ statuses, request }) =>
    /^500 4/.test(statuses) ||
    {
      'manager PATCH /work': '204 400',
      'manager POST /work/@move': '200 400',
      'member PATCH /@users/member': '204 403',
      'manager POST /about': '404 403',
      'manager GET /@registry/plone.nothing': '503 404',
      'manager PATCH /@controlpanels/navigation': '204 400',
    }[request] === statuses,

  answered: ({ statuses, request, at, plone }) =>
    (/^[45]\d\d 200$/.test(statuses) &&
      /HEAD \/about|@sources\/language|@types\/Document\/title|=perhaps|@aliases\?b_size=$/.test(
        request,
      )) ||
    (request === 'anonymous GET /about' && /^text\/html|^\s*<!DOCTYPE/.test(plone)) ||
    (/item-1\/.*currentFolderOnly/.test(request) && at === '/body/items'),

  tidy: ({ request, at, plone, ours }) =>
    (/\/(@id|url)$/.test(at) &&
      typeof plone === 'string' &&
      plone.trim() === ours?.replaceAll('%20', ' ')) ||
    (/@groups|@principals/.test(request) && plone === null && ours === '') ||
    (/\/breaches$/.test(at) && distinct(plone) === distinct(ours)) ||
    (/\/disabled$/.test(at) && plone === undefined && ours === false) ||
    (/sort_limit/.test(request) && /^\/body\/(items_total|batching)$/.test(at)),

  forms: ({ request, at }) =>
    (/@(types\/|userschema|querystring$)/.test(request) &&
      /\/(description|operation)$|widgetOptions|^\/body\/properties\/(allow_discussion|query|\w+\/(properties|behavior|default)|(relatedItems\/items|sync_uid|mail_me)\/title|customViewFields\/unique)/.test(
        at,
      )) ||
    /\/customViewFields\/\d\/title$/.test(at),

  setup: ({ request, statuses, at, plone, ours }) =>
    statuses === '200 200' &&
    ((/@system$/.test(request) &&
      at !== '/body/plone_restapi_version' &&
      /version|distribution/.test(at)) ||
      (/@controlpanels$/.test(request) &&
        at === '/body' &&
        ours.every((panel) =>
          plone.some((one) => one['@id'] === panel['@id'] && one.group === panel.group),
        )) ||
      (/@controlpanels\/|@registry\?/.test(request) &&
        ((/^\/body\/(data|schema\/properties)\/\w+$/.test(at) && ours === undefined) ||
          /\/schema\/(fieldsets|required)|\/schema\/.*\/(title|description|default|widgetOptions)$/.test(
            at,
          ) ||
          /\/(sort_on|sort_tabs_on)\/vocabulary$/.test(at)))),

  python: ({ request, at, plone, ours }) =>
    /\/(cmf_uid|sync_uid|plone\.robots_txt)$/.test(at) ||
    / \/@vocabularies$/.test(request) ||
    (/\/(type_title|navroot\/lock\/\w+)$/.test(at) && / \/(de|en\/one\/@navroot)$/.test(request)) ||
    (/\/object_buttons$/.test(at) &&
      distinct(plone.filter(({ id }) => !/^ical/.test(id))) === distinct(ours)) ||
    (/^\/body\/(text|table_of_contents|image|image_caption)$/.test(at) &&
      plone === undefined &&
      ours === null),

  export: ({ request, at }) =>
    (/GET \/$/.test(request) && /^\/body\/(UID|language)$/.test(at)) ||
    /navroot\/(UID|language)$/.test(at) ||
    (/ \/(about|@aliases)/.test(request) && /\/manual$/.test(at)),

  versions: ({ request, statuses }) =>
    /GET \/(about|paper)\/@history$/.test(request) && statuses === '200 200',

  links: ({ at, plone, ours }) =>
    (/\/text\/data$/.test(at) && withoutImg(plone) === withoutImg(ours)) ||
    (/\/getRemoteUrl$/.test(at) && /resolveuid/.test(plone)),

  image_field: ({ at, plone, ours }) =>
    /\/image_field$/.test(at) && plone === null && typeof ours === 'string',

  downloads: ({ request, at }) =>
    /@@download|@@images|@portrait\//.test(request) &&
    /^\/headers\/content-(type|disposition)$/.test(at),
};
