import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { extractText } from 'unpdf';
import { onTestFinished } from 'vitest';
import { NODE_FLAGS } from '../../resources/launcher/checkout.js';
import { ROOT } from './shared-data';

export const LAUNCHER = join(ROOT, 'resources/launcher/seatwise.js');
export const BUILT_MAIN = join(ROOT, 'out/main');

/** A folder with these files in it, which goes when the test ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'seatwise-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Runs the built command line as the launcher does. `npm test` builds it first. */
export async function seatwise(args, { cwd, env, nodeArgs = [] } = {}) {
  const command = [...NODE_FLAGS, ...nodeArgs, join(BUILT_MAIN, 'cli.js'), ...args];
  const child = spawn(process.execPath, command, { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (output[name] += chunk));
  const [status] = await once(child, 'close');
  return { status, ...output };
}

/** Runs a study in a folder of its own, with `files` beside it. */
export async function runStudy({ study, files }, args = [], options = {}) {
  const folder = scratch({ ...files, 'study.json': JSON.stringify(study) });
  const run = await seatwise(['run', 'study.json', '--out', 'out', ...args], { cwd: folder, ...options });
  const output = (name) => readFileSync(join(folder, 'out', name));
  return { ...run, folder, output, results: () => JSON.parse(output('results.json').toString()) };
}

export async function pdfText(bytes) {
  const { text } = await extractText(new Uint8Array(bytes), { mergePages: true });
  return text.replace(/\s+/g, ' ');
}
