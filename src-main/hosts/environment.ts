import { setLocale } from '@shared/text/locale';
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Environment } from '../services/session';

/** Scripts only from the app itself, and no connection to anywhere else. The UI library sets inline styles. */
export const CONTENT_SECURITY_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; font-src 'self'; img-src 'self' data:; " +
  "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** `mainFolder` is the folder of the built main entries. */
export function environmentAt(mainFolder: string): Environment {
  const { version } = JSON.parse(readFileSync(join(mainFolder, '../../package.json'), 'utf8')) as { version: string };
  // Not under Documents, which many machines copy to a cloud drive: projects hold pupils' records.
  const projectsFolder = resolve(process.env.SEATWISE_HOME ?? join(homedir(), 'Seatwise'));
  return { version, workerScript: join(mainFolder, 'worker.js'), projectsFolder };
}

/** Writes numbers and dates as the system does, unless SEATWISE_LOCALE says otherwise. Call it before any work starts. */
export function followLocale(system = new Intl.NumberFormat().resolvedOptions().locale): void {
  const { LC_ALL, LC_NUMERIC, SEATWISE_LOCALE } = process.env;
  for (const tag of [system, LC_NUMERIC, LC_ALL, SEATWISE_LOCALE]) setLocale(tag);
}
