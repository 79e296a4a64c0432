import { otherSourcesOf } from '@shared/analyses/registry';
import { filesOf, renameFiles } from '@shared/market/input/data-spec';
import { readGeoJson } from '@shared/market/input/geojson';
import { checkFileSize } from '@shared/market/input/limits';
import type { LateChanges } from '@shared/market/late-changes';
import { parseStudy, type Study } from '@shared/study/study';
import { InputError } from '@shared/text/errors';
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { decode } from '../import/read/encoding';
import type { FileContents } from '../import/read-tables';
import { readYearInputs } from './year-files';

const LARGE = 1 << 20;

/** Into memory that a worker can read without a copy of its own. */
function readShared(path: string, size: number): Buffer {
  const [bytes, descriptor] = [Buffer.from(new SharedArrayBuffer(size)), openSync(path, 'r')];
  try {
    let filled = 0;
    let count: number;
    while (filled < size && (count = readSync(descriptor, bytes, filled, size - filled, filled)) > 0) filled += count;
    return bytes.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}

function read(path: string, remedy: string): Buffer {
  try {
    const { size } = statSync(path);
    checkFileSize(path, size);
    return size < LARGE ? readFileSync(path) : readShared(path, size);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'ENOENT' ? 'There is no such file.' : `The file cannot be read (${code}).`;
    throw new InputError({ code: 'missing-file', place: { file: path }, cause, remedy });
  }
}

function parseJson(file: string, bytes: Buffer): unknown {
  const text = decode(file, bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = `This is not valid JSON: ${(error as Error).message}.`;
    throw new InputError({
      code: 'bad-study',
      place: { file },
      cause,
      remedy: 'Check its commas, quotes and brackets.',
    });
  }
}

function logoAt(logo: string, folder: string): string {
  if (logo.startsWith('data:')) return logo;
  const bytes = read(resolve(folder, logo), 'The path of a logo is absolute, or relative to the study.');
  return `data:image/${bytes[0] === 0xff ? 'jpeg' : 'png'};base64,${bytes.toString('base64')}`;
}

/** Reads a study and its data. Files then go by their names alone, so that no folder name enters a project or report. */
export function readStudyFile(path: string): {
  study: Study;
  files: FileContents;
  others: FileContents;
  bytes: Uint8Array;
  lateChanges?: LateChanges;
} {
  const bytes = read(path, 'Check the path of the study.');
  const study = parseStudy(parseJson(path, bytes), path);
  if (study.report?.logo) study.report.logo = logoAt(study.report.logo, dirname(path));
  if (study.outcomes?.geojson) {
    const { file, name } = study.outcomes.geojson;
    const json = parseJson(file, read(resolve(dirname(path), file), 'Its path is absolute, or relative to the study.'));
    study.outcomes = { ...study.outcomes, geojson: undefined, boundaries: readGeoJson(file, json).boundaries(name) };
  }
  const lateChanges = readYearInputs(study, (file) =>
    read(resolve(dirname(path), file), 'Paths in a study are absolute, or relative to the study.'),
  );
  const [files, others]: FileContents[] = [new Map(), new Map()];
  const names = new Map<string, string>();
  const load = (written: string, into: FileContents): string => {
    if (names.has(written)) return names.get(written)!;
    let name = basename(written);
    for (let copy = 2; files.has(name) || others.has(name); copy++) name = `${copy}-${basename(written)}`;
    names.set(written, name);
    into.set(name, read(resolve(dirname(path), written), 'Paths in a study are absolute, or relative to the study.'));
    return name;
  };
  for (const written of filesOf(study.data)) load(written, files);
  for (const source of otherSourcesOf(study)) {
    source.file = load(source.file, others);
    // Its own copy outlives a later import of other data.
    others.set(source.file, others.get(source.file) ?? files.get(source.file)!);
  }
  return {
    study: { ...study, data: renameFiles(study.data, (written) => names.get(written) ?? written) },
    files,
    others,
    bytes,
    lateChanges,
  };
}
