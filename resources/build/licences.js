import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** @typedef {{ name: string, version: string, identifier?: string, text?: string }} Notice */

/** Where each build lists the packages that it bundled. */
export const BUNDLED_LIST = 'bundled.json';

const PREFACE = `Seatwise is under the MIT licence. It comes with the software below, each part under its own licence.

Some of these packages carry other work:
- pdfmake has the Roboto font, under the SIL Open Font License 1.1, whose text is under @fontsource-variable/inter.
- unpdf has Mozilla's PDF.js and its image decoders. PDF.js is under the Apache License 2.0, whose text is under echarts.
- better-sqlite3-multiple-ciphers has SQLite, which is in the public domain, and SQLite3 Multiple Ciphers, under the MIT licence.
The source of @resvg/resvg-js, which is under the Mozilla Public License 2.0, is at https://github.com/yisibl/resvg-js.
The desktop app runs on Electron. The licences of Electron and Chromium are in its own LICENSE files.`;

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/**
 * @param {string} folder
 * @returns {Notice}
 */
function noticeOf(folder) {
  const { name, version, license, licenses } = readJson(join(folder, 'package.json'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  return { name, version, identifier: license?.type ?? license ?? licenses?.[0].type, text: texts.join('\n\n') };
}

/**
 * The licence of every package that is bundled into Seatwise or installed with it.
 * @param {string} root
 * @returns {string}
 */
export function licencesText(root) {
  const installed = Object.entries(readJson(join(root, 'package-lock.json')).packages)
    .filter(([path, { dev }]) => path !== '' && !dev && existsSync(join(root, path)))
    .map(([path]) => noticeOf(join(root, path)));
  /** @type {Notice[]} */
  const bundled = ['main', 'renderer'].flatMap((part) => readJson(join(root, 'out', part, BUNDLED_LIST)));
  const notices = new Map([...bundled, ...installed].map((one) => [`${one.name} ${one.version}`, one]));
  const entries = [...notices]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([title, { identifier, text }]) => {
      const body = text || 'The package names its licence, and carries no text of it.';
      return `${title} (${identifier ?? 'see below'})\n\n${body}`;
    });
  return `${[PREFACE, ...entries].join(`\n\n${'-'.repeat(80)}\n`)}\n`;
}
