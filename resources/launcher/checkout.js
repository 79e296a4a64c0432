// Gets a checkout ready to run. This must work on Node 20 with nothing installed, so it is plain JavaScript.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

/** Set in the environment while the launcher installs. */
export const INSTALLING = 'SEATWISE_INSTALLING';

/** Left alone, Node's space for short-lived objects grows to 192 MB a thread during any long run. */
export const NODE_FLAGS = ['--max-semi-space-size=16'];

/** npm's record of a finished install. */
const INSTALLED = 'node_modules/.package-lock.json';
const SOURCES = [
  'src-main',
  'src-renderer',
  'src-shared',
  'resources/build',
  'resources/icons',
  'resources/locales',
  'electron.vite.config.ts',
  'package-lock.json',
];
/** The SQLite addon crashes on a Node with an older Node-API. */
const NODE_API = 10;

/** @param {string} text */
export function say(text) {
  process.stderr.write(`${text}\n`);
}

/**
 * The folder of an installed package, if it is there.
 * @param {string} name
 * @returns {string | undefined}
 */
export function packageFolder(name) {
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  return folders.map((folder) => join(folder, name)).find((folder) => existsSync(join(folder, 'package.json')));
}

/**
 * This Node if it is new enough, else the one that was installed with the dependencies.
 * @returns {string}
 */
export function suitableNode() {
  if (Number(process.versions.napi) >= NODE_API) return process.execPath;
  const bundled = join(packageFolder('node') ?? ROOT, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (existsSync(bundled)) return bundled;
  throw new Error(
    `Seatwise cannot run on Node ${process.versions.node}, and could not install its own. Install Node 24.`,
  );
}

/**
 * Hashes contents, not dates, since a checkout or a copy changes every date.
 * @param {string[]} paths
 * @returns {string}
 */
function hashOf(paths) {
  const hash = createHash('sha256');
  /** @param {string} path */
  const add = (path) => {
    const full = join(ROOT, path);
    if (statSync(full).isDirectory()) for (const name of readdirSync(full).sort()) add(`${path}/${name}`);
    else hash.update(`${path}\0`).update(readFileSync(full));
  };
  paths.forEach(add);
  return hash.digest('hex');
}

/**
 * Runs a command quietly, and shows its output only if it fails. Standard output stays free for results.
 * @param {string} doing
 * @param {string} command
 * @param {string[]} args
 * @param {boolean} [shell]
 */
function run(doing, command, args, shell = false) {
  say(`${doing}…`);
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: ROOT, shell, maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${stdout ?? ''}${stderr ?? ''}${error?.message ?? ''}\n${doing} failed.`);
}

/**
 * Does some work unless its inputs are as they were when it was last done.
 * @param {string} stamp
 * @param {string[]} inputs
 * @param {() => void} work
 */
function unlessDone(stamp, inputs, work) {
  const [path, wanted] = [join(ROOT, stamp), hashOf(inputs)];
  const done = () => existsSync(path) && readFileSync(path, 'utf8') === wanted;
  if (done()) return;
  whileLocked(() => {
    if (done()) return;
    rmSync(path, { force: true });
    work();
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, wanted);
  });
}

/** @param {string} lock */
function isAbandoned(lock) {
  try {
    process.kill(Number(readFileSync(lock, 'utf8')) || process.pid, 0);
    return Date.now() - statSync(lock).mtimeMs > 30 * 60_000;
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === 'ESRCH';
  }
}

/**
 * Two commands started together must not install or build over each other.
 * @param {() => void} work
 */
function whileLocked(work) {
  const lock = join(ROOT, '.setup-lock');
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
      if (isAbandoned(lock)) rmSync(lock, { force: true });
      else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 250);
    }
  }
  try {
    work();
  } finally {
    rmSync(lock, { force: true });
  }
}

/** Whether npm has already put in place every package of the lockfile that this system needs. */
function isInstalled() {
  /** @type {(path: string) => Record<string, { version?: string, optional?: boolean }>} */
  const packages = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8')).packages;
  if (!existsSync(join(ROOT, INSTALLED))) return false;
  const installed = packages(INSTALLED);
  return Object.entries(packages('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
}

/** Builds, unless the sources are as they were at the last build. */
export function build() {
  unlessDone('out/.built', SOURCES, () => {
    run('Building Seatwise', suitableNode(), [join(ROOT, 'node_modules/electron-vite/bin/electron-vite.js'), 'build']);
    run('Writing its icon, schema and licences', suitableNode(), [join(ROOT, 'resources/build/extras.js')]);
  });
}

/** Installs dependencies and builds, each only if needed. An installed package has no sources and needs neither. */
export function prepareCheckout() {
  if (!existsSync(join(ROOT, 'src-main'))) return;
  if (!isInstalled()) {
    whileLocked(() => {
      if (isInstalled()) return;
      // npm runs this package's own prepare script too, which would wait for the lock that is held here.
      process.env[INSTALLING] = '1';
      // After a finished install, changing only what the lockfile changed takes seconds instead of minutes.
      const command = existsSync(join(ROOT, INSTALLED)) ? 'npm install --no-save' : 'npm ci';
      rmSync(join(ROOT, INSTALLED), { force: true });
      run('Installing what Seatwise needs', `${command} --include=dev --include=optional`, [], true);
    });
  }
  build();
}
