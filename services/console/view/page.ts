import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { packagePath } from '../../../shared/base/package-path.js';

const TYPES: Partial<Record<string, string>> = {
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

const readBuilt = (name: string): Promise<Buffer | undefined> =>
  readFile(packagePath('dist/services/console/web', name)).catch(() => undefined);

/** The page and its files hold no data, and the sign-in form is among them, so anyone may fetch them. */
export function addPageEndpoints(server: FastifyInstance): void {
  const options = { config: { role: 'public' } } as const;
  // An asset's name holds a digest of its content, so neither this copy nor a browser's goes stale.
  const assets = new Map<string, { plain: Buffer; packed: Buffer }>();

  server.get('/', options, async (_request, reply) => {
    const html = await readBuilt('index.html');
    if (!html) return reply.code(503).send({ error: "The console's page has not been built. Run `npm run build`." });
    return reply.type('text/html; charset=utf-8').header('cache-control', 'no-cache').send(html);
  });

  server.get('/assets/:name', options, async (request: FastifyRequest<{ Params: { name: string } }>, reply) => {
    const { name } = request.params;
    const type = /^[\w-]+\.\w+$/.test(name) ? TYPES[extname(name)] : undefined;
    const plain = type && (assets.get(name)?.plain ?? (await readBuilt(`assets/${name}`)));
    if (!plain) return reply.code(404).send({ error: 'The console has no such file. Reload the page.' });
    const asset = assets.get(name) ?? { plain, packed: await promisify(gzip)(plain) };
    assets.set(name, asset);
    void reply.type(type).headers({ 'cache-control': 'public, max-age=31536000, immutable', vary: 'accept-encoding' });
    const packed = request.headers['accept-encoding']?.includes('gzip');
    return packed ? reply.header('content-encoding', 'gzip').send(asset.packed) : reply.send(plain);
  });
}
