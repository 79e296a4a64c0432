import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFolder, say, suitableNode } from './checkout.js';

const DOWNLOAD_LIMIT_MS = 180_000;

/**
 * Electron's binary, if it has been fetched. Importing the package would start a download, so this only looks.
 * @returns {string | undefined}
 */
export function electronBinary() {
  const folder = packageFolder('electron');
  if (!folder || !existsSync(join(folder, 'path.txt'))) return undefined;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  return existsSync(binary) ? binary : undefined;
}

/** @returns {boolean} */
export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/**
 * Electron's binary, fetched first if need be.
 * @returns {string | undefined}
 */
export function obtainElectron() {
  const folder = packageFolder('electron');
  if (folder && !electronBinary()) {
    say('Fetching Electron, for the desktop window…');
    spawnSync(suitableNode(), [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_LIMIT_MS });
  }
  return electronBinary();
}
