import { createRequire } from 'node:module';

let library: typeof import('@e965/xlsx') | undefined;

/** The workbook library, with its code pages. It is large, so only a worker that meets a workbook loads it. */
export function spreadsheets(): typeof import('@e965/xlsx') {
  return (library ??= createRequire(import.meta.url)('@e965/xlsx'));
}
