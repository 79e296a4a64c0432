import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { networkRecorder } from '../../support/host';

// Every browser test ends by finding this record empty, which means something only if the recorder works.
test("the recorder notes a worker's request to the test's own server", async () => {
  const server = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const [{ port }, recorder] = [server.address(), networkRecorder()];
  const script = `new (require('node:worker_threads').Worker)(new URL('data:text/javascript,await fetch("http://127.0.0.1:${port}")'))`;
  await once(spawn(process.execPath, ['-e', script], { env: { ...process.env, ...recorder.env } }), 'exit');
  expect([recorder.threads(), recorder.attempts()]).toEqual([2, [expect.stringContaining(String(port))]]);
});
