// Serves this folder, and the built package under /setwise/. PORT picks the port; 0 takes any free one.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';

const TYPES = { html: 'text/html', css: 'text/css', js: 'text/javascript' };
const PATH = /^\/(setwise\/)?([\w-]+\.(html|css|js))$/;

const server = createServer(async (request, response) => {
  const [path] = request.url.split('?');
  const [, isPackage, name, extension] = PATH.exec(path === '/' ? '/index.html' : path) ?? [];
  const folder = isPackage ? '../../dist/browser/' : './';
  const body = name && (await readFile(new URL(folder + name, import.meta.url)).catch(() => undefined));
  if (!body) return response.writeHead(404).end('Not found');
  response.writeHead(200, {
    'content-type': `${TYPES[extension]}; charset=utf-8`,
    'content-security-policy': "default-src 'self'; img-src data:",
    'cache-control': 'no-store',
  });
  response.end(body);
});

server.on('error', (error) => {
  console.error(
    error.code === 'EADDRINUSE' ? `Port ${error.port} is taken; set PORT to another.` : error.message,
  );
  process.exitCode = 1;
});
server.listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  console.log(`The configurator is at http://127.0.0.1:${server.address().port}/`);
});
