import { serve } from '@main/hosts/browser/server';
import { SECRET_HEADER } from '@shared/study/api/wire';
import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { BUILT_MAIN } from '../../support/cli';
import { startSession } from '../../support/session';

test('the browser host answers only its own window', async () => {
  const host = await serve(startSession().session, join(BUILT_MAIN, '../renderer'));
  onTestFinished(() => host.close());
  const { hostname, port, hash } = new URL(host.url);
  const send = async (method, path, headers = {}) => {
    const [response] = await once(
      request({ hostname, port, method, path, headers }).end(method === 'POST' ? '{}' : undefined),
      'response',
    );
    return response.resume();
  };
  const secret = { [SECRET_HEADER]: hash.slice(1) };
  const status = async (headers) => (await send('POST', '/api/app.state', headers)).statusCode;

  expect(hostname).toBe('127.0.0.1');
  expect(await status(secret)).toBe(200);
  expect(await status({})).toBe(403);
  expect(await status({ [SECRET_HEADER]: 'x'.repeat(hash.length - 1) })).toBe(403);
  expect(await status({ ...secret, origin: 'http://other.test' })).toBe(403);
  expect(await status({ ...secret, host: `other.test:${port}` })).toBe(403);
  expect((await send('GET', '/')).headers['content-security-policy']).toContain(
    "default-src 'none'; script-src 'self';",
  );
  for (const path of ['/../main/cli.js', '/%2e%2e/main/cli.js']) expect((await send('GET', path)).statusCode).toBe(404);
});
