#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { NODE_FLAGS, prepareCheckout, ROOT, say, suitableNode } from './checkout.js';
import { hasDisplay, obtainElectron } from './electron.js';

/** An Electron that fails this soon never showed a window. */
const START_UP_MS = 10_000;

let stopping = false;

/**
 * Runs a program in this one's place, passing on signals, and gives its exit code.
 * @param {string} command
 * @param {string[]} args
 * @returns {Promise<number>}
 */
function handOver(command, args) {
  // npm runs scripts in the checkout, but paths on the command line are relative to where the user typed them.
  const viaScript = ['seatwise', 'start'].includes(process.env.npm_lifecycle_event ?? '') && process.cwd() === ROOT;
  const child = spawn(command, args, { stdio: 'inherit', cwd: viaScript ? process.env.INIT_CWD : undefined });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => (stopping = child.kill(signal)));
  }
  return new Promise((resolve) => child.on('error', () => resolve(1)).on('exit', (code) => resolve(code ?? 1)));
}

/**
 * Opens the desktop window and gives its exit code, or gives the reason why it cannot be opened.
 * @param {string[]} projects
 * @returns {Promise<number | string>}
 */
async function openDesktop(projects) {
  if (!hasDisplay()) return 'There is no display for a desktop window';
  const binary = obtainElectron();
  if (!binary) return 'Electron could not be fetched';
  const started = Date.now();
  const code = await handOver(binary, [ROOT, ...projects]);
  return code !== 0 && !stopping && Date.now() - started < START_UP_MS ? 'Electron could not start' : code;
}

/**
 * @param {string[]} args
 * @returns {Promise<number>}
 */
async function main(args) {
  prepareCheckout();
  const given = args[0] === 'open' ? args.slice(1) : args;
  const projects = given.filter((one) => /\.seatwise(\.[\w.-]*bak)?$/i.test(one));
  const options = given.filter((one) => !projects.includes(one));
  const opening = args[0] === 'open' || options.every((option) => /^(--browser|--no-open|--port.*|\d+)$/.test(option));
  if (opening && !options.some((option) => ['-h', '--help'].includes(option))) {
    const outcome = options.length > 0 ? 'You asked for the browser' : await openDesktop(projects);
    if (typeof outcome === 'number') return outcome;
    say(`${outcome}, so Seatwise will serve the same app to a browser on this computer.`);
    if (!hasDisplay()) args = ['open', ...given, '--no-open'];
  }
  return handOver(suitableNode(), [...NODE_FLAGS, join(ROOT, 'out/main/cli.js'), ...args]);
}

process.exitCode = await main(process.argv.slice(2)).catch((/** @type {Error} */ error) => {
  say(error.message);
  return 1;
});
