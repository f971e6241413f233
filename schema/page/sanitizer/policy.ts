// The markup that stays: what Plone's editor makes, now or in the past, and its filter lets through.
import sanitizeHtml from 'sanitize-html';
import { MAX_NESTING } from '../../json.ts';

const names = (list: string): string[] => list.split(' ');

const CELL = 'align valign bgcolor width height';
const PLAYER = 'src controls autoplay loop muted preload';

/** These open a page, or a well-known kind of program. */
const LINK_SCHEMES = [
  ...names('http https ftp ftps sftp ssh file smb mailto tel fax sms mms callto sip sips geo'),
  ...names('webcal webcals feed news nntp irc ircs xmpp matrix magnet urn doi'),
  ...names('skype facetime whatsapp sgnl threema tg msteams zoommtg'),
];

/** Whether it is a full URL that a link may have. */
export const isLinkUrl = (url: string): boolean =>
  LINK_SCHEMES.includes(URL.parse(url)?.protocol.slice(0, -1) ?? '');

/** It lets any frame and any style through, which `sanitize` then narrows. */
export const POLICY = {
  allowedTags: [
    ...sanitizeHtml.defaults.allowedTags,
    ...names('img picture source video audio track iframe map area'),
    ...names('del ins details summary meter progress'),
    ...names('acronym big center font strike tt'),
  ],
  allowedAttributes: {
    '*': [
      ...names('class id title lang dir style align role aria-*'),
      ...names('data-linktype data-val data-scale data-picturevariant data-captiontext'),
    ],
    a: names('href name target rel hreflang type download'),
    area: names('href alt shape coords target rel'),
    map: ['name'],
    img: names('src srcset sizes alt width height loading border hspace vspace usemap'),
    source: names('src srcset sizes type media width height'),
    video: names(`${PLAYER} poster playsinline width height`),
    audio: names(PLAYER),
    track: names('src kind srclang label default'),
    iframe: names('src width height'),
    table: names('border cellpadding cellspacing frame rules summary bgcolor width height'),
    colgroup: names(`span ${CELL}`),
    col: names(`span ${CELL}`),
    thead: ['valign'],
    tbody: ['valign'],
    tfoot: ['valign'],
    tr: names(CELL),
    td: names(`colspan rowspan headers scope nowrap ${CELL}`),
    th: names(`colspan rowspan headers scope nowrap abbr ${CELL}`),
    ol: names('start type reversed'),
    ul: ['type'],
    li: names('value type'),
    blockquote: ['cite'],
    q: ['cite'],
    del: names('cite datetime'),
    ins: names('cite datetime'),
    time: ['datetime'],
    data: ['value'],
    meter: names('value min max low high optimum'),
    progress: names('value max'),
    details: ['open'],
    font: names('color face size'),
    hr: names('width size noshade'),
    br: ['clear'],
  },
  allowedEmptyAttributes: names('alt title download'),
  allowedSchemes: names('http https'),
  allowedSchemesByTag: { a: LINK_SCHEMES, area: LINK_SCHEMES, img: names('http https data') },
  allowedSchemesAppliedToAttributes: names('href src cite poster'),
  nonTextTags: names('script style textarea option xmp title template'),
  selfClosing: names('img br hr area source track col wbr'),
  parseStyleAttributes: false,
  // Plone takes `<a name="top"/>` and `<iframe src="…"/>` to be empty, where a browser would not.
  parser: { decodeEntities: true, recognizeSelfClosing: true },
  nestingLimit: MAX_NESTING,
} satisfies sanitizeHtml.IOptions & { allowedEmptyAttributes: string[] };
