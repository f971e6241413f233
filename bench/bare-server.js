// The limit: `node bare-server.js PORT BYTES` answers everything with that many bytes.
import { createServer } from 'node:http';

const body = Buffer.alloc(Number(process.argv[3]), 'x');
const headers = { 'Content-Type': 'application/json', 'Content-Length': body.length };

createServer((_, response) => response.writeHead(200, headers).end(body)).listen(
  Number(process.argv[2]),
  '127.0.0.1',
);
