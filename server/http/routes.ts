import { readFile } from 'node:fs/promises';
import type { HttpBindings } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { OpenAPIHandler } from '@orpc/openapi/fetch';
import { BodyLimitPlugin } from '@orpc/server/fetch';
import { Hono, type Context } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import type { App } from '../app/compose.ts';

import { errorInterceptor, toWireError, type AppRouter } from '../app/router.ts';
import { explain } from '../platform/log.ts';
import type { Picture } from '../platform/pictures.ts';
import { Problem } from '../platform/problem.ts';
import { createUploads } from '../platform/uploads.ts';
import { sameMachineOnly } from './guard.ts';

const FOR_GOOD = 'max-age=31536000, immutable';
const LARGEST_CALL = 20e6;

const contentSecurityPolicy = {
  defaultSrc: ["'self'"],
  styleSrc: ["'self'", "'unsafe-inline'"],
  imgSrc: ["'self'", 'data:'],
  baseUri: ["'none'"],
  frameAncestors: ["'none'"],
};

function notFound(context: Context): Problem {
  return new Problem(
    'NOT_FOUND',
    `There is nothing at ${context.req.method} ${context.req.path}.`,
    'See /api/openapi.json.',
  );
}

async function sendPicture(context: Context, picture: Picture | undefined): Promise<Response> {
  if (!picture) throw notFound(context);
  const headers = { 'content-type': picture.type, 'cache-control': `private, ${FOR_GOOD}` };
  return context.body(await readFile(picture.file), 200, headers);
}

export function createRoutes(app: App, router: AppRouter, webRoot: string) {
  const { dataDir } = app.host.env;
  const uploads = createUploads(dataDir);
  const procedures = new OpenAPIHandler(router, {
    clientInterceptors: [errorInterceptor(app)],
    plugins: [new BodyLimitPlugin({ maxBodySize: LARGEST_CALL })],
  });

  return new Hono<{ Bindings: HttpBindings }>()
    .onError((error) => {
      const wire = toWireError(explain(dataDir, error));
      return Response.json(wire.toJSON(), { status: wire.status });
    })
    .use(secureHeaders({ contentSecurityPolicy, strictTransportSecurity: false }), sameMachineOnly)
    .get('/api/openapi.json', async (context) =>
      context.json(await (await import('./openapi.ts')).openApiDocument()),
    )
    .put('/api/uploads', async (context) =>
      context.json(await uploads.receive(context.req.query('name') ?? '', context.env.incoming)),
    )
    .delete('/api/uploads/:id', async (context) => {
      await uploads.discard(context.req.param('id'));
      return context.body(null, 204);
    })
    .get('/api/artwork/:game/:kind', async (context) => {
      const kind = context.req.param('kind') === 'hero' ? 'hero' : 'cover';
      return sendPicture(context, await app.library.picture(context.req.param('game'), kind));
    })
    .get('/api/pictures/:id', async (context) =>
      sendPicture(context, await app.modPicture(context.req.param('id'))),
    )
    .all('/api/*', async (context) => {
      const jobId = context.req.header('x-deckhand-job')?.slice(0, 64);
      const { response } = await procedures.handle(context.req.raw, {
        prefix: '/api',
        context: { jobId },
      });
      if (!response) throw notFound(context);
      return response;
    })
    .get('*', (context, next) => {
      context.header(
        'cache-control',
        context.req.path.startsWith('/assets/') ? FOR_GOOD : 'no-cache',
      );
      return next();
    })
    .get('/assets/*', serveStatic({ root: webRoot }), (context) =>
      context.body(null, 404, { 'cache-control': 'no-store' }),
    )
    .get('*', serveStatic({ root: webRoot, path: 'index.html' }));
}
