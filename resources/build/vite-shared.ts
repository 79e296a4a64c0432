import { resolve } from 'node:path';
import type { Plugin } from 'vite';
import { assemblyScript } from './assembly-script.ts';

const root = resolve(import.meta.dirname, '../..');

/** Import aliases, the same in the build and in tests. */
export const alias = { '@shared': resolve(root, 'src-shared'), '@main': resolve(root, 'src-main') };

/** Plugins that src-shared needs wherever it is compiled. */
export function sourcePlugins(): Plugin[] {
  return [assemblyScript()];
}
