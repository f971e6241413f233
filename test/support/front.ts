import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { cleanUps } from './files.ts';

/**
 * Stands before a real site and records each URL. It answers with whatever status `fault` gives
 * or resolves to, and else passes the request on, to the URL that `rewrite` makes of it.
 */
export async function frontOf(site) {
  const front = { calls: [], fault: () => undefined, rewrite: (url) => url };
  const server = createServer(async (request, response) => {
    front.calls.push(request.url);
    const status = await front.fault(request.url);
    if (status) return response.writeHead(status).end('{}');
    const { method, headers } = request;
    request.pipe(
      forward(site.url + front.rewrite(request.url), { method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      ).on('error', () => response.destroy()),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => server.close().closeAllConnections());
  return Object.assign(front, { url: `http://127.0.0.1:${server.address().port}` });
}
