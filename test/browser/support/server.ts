import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';

const BUILT = path.join(__dirname, '../../../dist/webview');
const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'";
const PAGE = `<!doctype html>
<html lang="en">
  <head><meta charset="utf-8"><title>The Mountain</title><link rel="stylesheet" href="style.css"></head>
  <body><div id="app"></div><script type="module" src="main.js"></script></body>
</html>`;
const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** Serves the built panel on loopback, under as strict a content security policy as the editor's. */
export async function servePanel() {
  const server = http.createServer((request, response) => {
    const file = path.join(BUILT, path.basename(request.url));
    if (request.url === '/') {
      response.writeHead(200, { 'Content-Type': 'text/html', 'Content-Security-Policy': POLICY }).end(PAGE);
    } else if (path.extname(file) in TYPES && fs.existsSync(file)) {
      response.writeHead(200, { 'Content-Type': TYPES[path.extname(file)] }).end(fs.readFileSync(file));
    } else {
      response.writeHead(request.url === '/favicon.ico' ? 204 : 404).end();
    }
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, close: () => server.close() };
}
