import { create, type Font } from 'fontkit';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const folder = join(dirname(createRequire(import.meta.url).resolve('pdfmake/package.json')), 'fonts', 'Roboto');

export const ROBOTO = { normal: join(folder, 'Roboto-Regular.ttf'), bold: join(folder, 'Roboto-Medium.ttf') };

export interface Face {
  path: string;
  /** Which face of a collection. */
  member?: string;
  font: Font;
}

const windows = (file: string): string => join(process.env.WINDIR ?? 'C:/Windows', 'Fonts', file);

/** Where systems keep fonts with the letters that Roboto lacks. They are too large to ship. */
const SYSTEM_FONTS = [
  ...['segoeui.ttf', 'msyh.ttc', 'malgun.ttf', 'seguisym.ttf'].map(windows),
  '/System/Library/Fonts/Supplemental/Arial Unicode.ttf',
  ...[
    'truetype/dejavu/DejaVuSans.ttf',
    'opentype/noto/NotoSansCJK-Regular.ttc',
    'truetype/wqy/wqy-microhei.ttc',
    'truetype/droid/DroidSansFallbackFull.ttf',
  ].map((file) => `/usr/share/fonts/${file}`),
];

/** The PDF writer sets text left to right and letter by letter, which would garble Arabic or Hindi in any font. */
const SIMPLE =
  /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Common}]/u;

const faces = new Map<string, Face | undefined>();

function faceAt(path: string): Face | undefined {
  if (faces.has(path)) return faces.get(path);
  let face: Face | undefined;
  try {
    const opened = existsSync(path) ? create(readFileSync(path)) : undefined;
    if (opened && 'fonts' in opened)
      face = { path, font: opened.fonts[0], member: opened.fonts[0].postscriptName ?? undefined };
    else if (opened) face = { path, font: opened };
  } catch {
    // A font that cannot be read is as good as absent, and the report says which letters are missing.
  }
  faces.set(path, face);
  return face;
}

function has(path: string, letter: string): boolean {
  return faceAt(path)?.font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0) ?? false;
}

/** The letters of a text that Roboto lacks. */
export function beyondRoboto(text: string): string[] {
  return [...new Set(text.match(/[^ -~\s]/gu))].filter((letter) => !has(ROBOTO.normal, letter));
}

/** A font on this computer that can print all of these letters, if there is one. */
export function systemFaceFor(letters: string[]): Face | undefined {
  if (!letters.every((letter) => SIMPLE.test(letter))) return undefined;
  const path = SYSTEM_FONTS.find((one) => letters.every((letter) => has(one, letter)));
  return path === undefined ? undefined : faceAt(path);
}
