import { InputError } from '@shared/text/errors';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { Session } from '../../services/session';
import { environmentAt } from '../environment';
import { serve } from './server';

function showInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [command, ...args] = openers[process.platform] ?? ['xdg-open'];
  // The address is printed too, so a machine with no opener loses nothing.
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

/** Runs the browser host until the process is told to stop. */
export async function openInBrowser(
  mainFolder: string,
  { port, open, project }: { port?: number; open: boolean; project?: string },
): Promise<void> {
  const session = new Session(environmentAt(mainFolder));
  if (project) session.ask({ command: 'open', path: resolve(project) });
  const host = await serve(session, join(mainFolder, '../renderer'), port).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall !== 'listen') throw error;
    throw new InputError({
      code: 'bad-option',
      cause: `Port ${port} cannot be used.`,
      remedy: 'Choose another, or leave out --port.',
    });
  });
  process.stderr.write(
    `Seatwise is running, on this computer only. Open this address, and press Ctrl+C here to stop:\n`,
  );
  process.stdout.write(`${host.url}\n`);
  if (open) showInBrowser(host.url);
  await Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)));
  host.close();
  await session.close();
}
