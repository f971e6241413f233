// The print views, and their conversion to PDF.
import {
  type Addon,
  Answer,
  type Content,
  DexgateError,
  html,
  type Markup,
  type Route,
  type RouteRequest,
  type SiteApi,
  type SiteReader,
} from '../../../addon.ts';
import { nearest } from '../numbering.ts';
import { page } from '../page.ts';
import { findJob, type Job, Jobs, pdfPath } from './jobs.ts';
import { allCss, customCss, documentOf, section, toc, variablesCss, wholeBook } from './print.ts';
import { childRenderer, serverRenderer } from './renderers.ts';
import { sealCss, sealHtml, withPictures } from './sealed.ts';

const bookOf = (site: SiteReader, item: Content): Content => nearest(site, item, 'Book') ?? item;

const bodyOf = (site: SiteApi, item: Content): Promise<Markup> =>
  item.portalType === 'Book' ? wholeBook(site, item) : section(site, item);

async function sealedDocument(site: SiteApi, item: Content): Promise<string> {
  const [css, body] = [allCss(site, bookOf(site, item)), await bodyOf(site, item)];
  return withPictures(
    site,
    (inline) => documentOf(item, sealCss(css, inline), sealHtml(body, inline)).text,
  );
}

const route = (method: Route['method'], path: string, handle: Route['handle']): Route => ({
  ...{ method, path, handle },
  permission: 'View',
  portalTypes: ['Book', 'Chapter'],
  challenge: path.startsWith('@@'),
  // Jobs lie where they were started.
  onWriter: path.includes('pdf'),
});

const printView = (path: string, body: typeof bodyOf): Route =>
  route(
    'GET',
    path,
    async ({ site, item }) =>
      new Answer({
        page: documentOf(item, allCss(site, bookOf(site, item)), await body(site, item)),
      }),
  );

const styleSheet = (path: string, css: (site: SiteReader, book: Content) => string): Route =>
  route(
    'GET',
    path,
    ({ site, item }) =>
      new Answer({
        text: css(site, bookOf(site, item)),
        headers: { 'Content-Type': 'text/css; charset=utf-8' },
      }),
  );

const downloadUrl = (item: Content, { uid }: Job): string =>
  `${item.url}/@@pdfserver-download?uid=${uid}`;

async function download({ site, item, query }: RouteRequest): Promise<Answer> {
  const job = await findJob(site, item, query.get('uid'));
  if (job.status !== 'completed')
    throw new DexgateError('BAD_INPUT', job.message ?? 'The PDF is not ready yet.', {
      status: 409,
    });
  return new Answer({
    file: {
      path: pdfPath(site, job),
      contentType: 'application/pdf',
      filename: `${item.shortName}.pdf`,
    },
  });
}

async function progressPage({ site, item, query }: RouteRequest): Promise<Answer> {
  const job = query.has('uid') ? await findJob(site, item, query.get('uid')) : undefined;
  if (job?.status === 'pending')
    return page(item.title, html`<p>The PDF is being made…</p>`, 200, { Refresh: '1' });
  if (job?.status === 'completed')
    return page(item.title, html`<p><a href="${downloadUrl(item, job)}">Download the PDF</a></p>`);
  return page(
    item.title,
    html`${job && html`<p role="alert">${job.message}</p>`}<form method="post"><button>Make a PDF</button></form>`,
  );
}

function bookAt(site: SiteReader, path: string): Content {
  const item = site.get(path);
  if (item && ['Book', 'Chapter'].includes(item.portalType)) return item;
  throw new DexgateError('NOT_FOUND', `There is no book or chapter ${path}.`);
}

const forGraphql = (item: Content, job: Job) => ({
  ...job,
  url: job.status === 'completed' ? downloadUrl(item, job) : null,
});

export function pdf({ PDFSERVER_URL, WEASYPRINT }: NodeJS.ProcessEnv): Partial<Addon> {
  const jobs = new Jobs(
    PDFSERVER_URL ? serverRenderer(PDFSERVER_URL) : childRenderer(WEASYPRINT || 'weasyprint'),
  );
  const convert = (site: SiteApi, item: Content): Promise<Job> =>
    jobs.start(site, item, () => {
      const now = site.afresh();
      return sealedDocument(now, bookAt(now, item.uid));
    });
  return {
    routes: [
      printView('@@view_weasyprint', bodyOf),
      printView('@@chapter_weasyprint', bodyOf),
      printView('@@toc_weasyprint', toc),
      styleSheet('@@custom-book.css', customCss),
      styleSheet('@@book-variables.css', (_, book) => variablesCss(book)),
      route('POST', '@pdfserver-convert', async ({ site, item }) => ({
        ...(await convert(site, item)),
      })),
      route('GET', '@pdfserver-status', async ({ site, item, query }) => ({
        ...(await findJob(site, item, query.get('uid'))),
      })),
      route('GET', '@@pdfserver-download', download),
      route('GET', '@@pdf_view', progressPage),
      route('POST', '@@pdf_view', async ({ site, item, url }) => {
        const { uid } = await convert(site, item);
        return new Answer({ status: 303, headers: { Location: `${url}?uid=${uid}` } });
      }),
    ],
    graphql: [
      {
        typeDefs: `
          type PdfJob {
            uid: ID!
            "pending, completed or failed."
            status: String!
            message: String
            "Of the finished PDF."
            url: String
          }
          extend type Query { pdfJob(path: String!, uid: ID!): PdfJob! }
          extend type Mutation { "Starts to make a PDF of a book or a chapter." convertToPdf(path: String!): PdfJob! }`,
        resolvers: {
          Query: {
            async pdfJob(_, { path, uid }: { path: string; uid: string }, site) {
              const item = bookAt(site, path);
              return forGraphql(item, await findJob(site, item, uid));
            },
          },
          Mutation: {
            convertToPdf: (_, { path }: { path: string }, site) =>
              convert(site, bookAt(site, path)),
          },
        },
      },
    ],
  };
}
