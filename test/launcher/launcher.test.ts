import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { LAUNCHER, scratch } from '../support/cli';

test.runIf(process.platform === 'linux')(
  'with no display it says so, serves on loopback, and stops when told',
  async () => {
    const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', SEATWISE_HOME: scratch() };
    const child = spawn(process.execPath, [LAUNCHER, 'open'], { env });
    const [messages, exit] = [text(child.stderr), once(child, 'exit')];
    const [url] = await once(createInterface(child.stdout), 'line');
    try {
      expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#\S{32}$/);
      expect(await (await fetch(url)).text()).toContain('<title>Seatwise</title>');
    } finally {
      child.kill();
    }
    expect((await exit)[0]).toBe(0);
    expect(await messages).toContain('There is no display');
  },
);
