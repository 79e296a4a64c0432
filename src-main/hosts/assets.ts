import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { CONTENT_SECURITY_POLICY } from './environment';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

export const SAFE_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};

export interface Asset {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

/** A file of the built renderer, and never one outside its folder. */
export async function readAsset(folder: string, pathname: string): Promise<Asset> {
  const path = join(folder, pathname === '/' ? 'index.html' : pathname);
  const type = TYPES[extname(path)];
  const body = type && path.startsWith(join(folder, sep)) && (await readFile(path).catch(() => undefined));
  if (!body) return { status: 404, headers: SAFE_HEADERS, body: 'Not found' };
  return { status: 200, headers: { ...SAFE_HEADERS, 'Content-Type': type }, body };
}
