import type { Download } from '@shared/study/api';
import { ARGUMENTS_HEADER, SECRET_HEADER } from '@shared/study/api/wire';
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { dispatch } from '../../services';
import type { Session } from '../../services/session';
import { readAsset, SAFE_HEADERS } from '../assets';

export interface BrowserHost {
  /** Holds this launch's secret, in the fragment, which browsers never send or pass on. */
  url: string;
  close(): void;
}

async function answerCall(
  session: Session,
  method: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const body = await buffer(request);
  const header = request.headers[ARGUMENTS_HEADER];
  const args = header
    ? { ...JSON.parse(decodeURIComponent(String(header))), bytes: body }
    : JSON.parse(body.toString());
  const reply = await dispatch(session, method, args);
  const { bytes, ...rest } = (reply.value ?? {}) as Partial<Download>;
  const headers = bytes
    ? { 'Content-Type': 'application/octet-stream', [ARGUMENTS_HEADER]: encodeURIComponent(JSON.stringify(rest)) }
    : { 'Content-Type': 'application/json' };
  response.writeHead(200, { ...SAFE_HEADERS, ...headers }).end(bytes ?? JSON.stringify(reply));
}

/** Serves the renderer and the services on loopback, to this launch's window alone. */
export async function serve(session: Session, rendererFolder: string, port = 0): Promise<BrowserHost> {
  const secret = Buffer.from(randomBytes(24).toString('base64url'));
  const server = createServer().listen(port, '127.0.0.1');
  await once(server, 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const refuse = (status: number, text: string): unknown => response.writeHead(status, SAFE_HEADERS).end(text);
    // The Host check stops DNS rebinding, and the Origin check stops other pages in the same browser.
    const { origin = `http://${host}` } = request.headers;
    if (request.headers.host !== host || origin !== `http://${host}`) return refuse(403, 'Forbidden');
    const { pathname } = new URL(request.url ?? '/', origin);
    if (!pathname.startsWith('/api/')) {
      const asset = await readAsset(rendererFolder, pathname);
      return response.writeHead(asset.status, asset.headers).end(asset.body);
    }
    const given = Buffer.from(String(request.headers[SECRET_HEADER] ?? ''));
    if (given.length !== secret.length || !timingSafeEqual(given, secret)) return refuse(403, 'Forbidden');
    if (request.method !== 'POST') return refuse(405, 'Use POST');
    return answerCall(session, pathname.slice('/api/'.length), request, response);
  }

  server.on('request', (request, response) => {
    answer(request, response).catch(() => response.writeHead(400, SAFE_HEADERS).end('Bad request'));
  });
  return { url: `http://${host}/#${secret}`, close: () => server.close().closeAllConnections() };
}
