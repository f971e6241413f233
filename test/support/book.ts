import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { books } from '../../server/index.ts';
import { cleanUps } from './files.ts';
import { startSite } from './site.ts';

export const BOOK = '/library/handbook';

export const startBook = (settings = {}, config = {}) =>
  startSite('fixtures/book', { addons: [books(settings)], ...config });

/** A loopback server that notes each request. `answer` gives JSON or bytes. */
export async function recorder(answer) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const seen = { url: request.url, body: request.method === 'POST' && (await json(request)) };
    requests.push(seen);
    const reply = await answer(seen);
    response.statusCode = reply === undefined ? 500 : 200;
    response.end(Buffer.isBuffer(reply) ? reply : JSON.stringify(reply));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}
