import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Papa from 'papaparse';
import { describe } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');
const DATA = resolve(ROOT, '../shared/data');

export const hasSharedData = existsSync(DATA);

export function dataPath(...parts) {
  return join(DATA, ...parts);
}

export function parseCsv(text) {
  return Papa.parse(text.replaceAll('\r', ''), { header: true, skipEmptyLines: true }).data;
}

export function readCsv(...parts) {
  return parseCsv(readFileSync(dataPath(...parts), 'utf8'));
}

/** The public data is not part of the repository. */
export function describeWithData(name, body) {
  if (hasSharedData) describe(name, body);
  else describe.skip(`${name} (skipped: ../shared/data is absent)`, body);
}

export const MAGALLANES = 'chile-magallanes-2023';

export function magallanesStudy() {
  const file = (name) => dataPath(MAGALLANES, name);
  const ids = { student: 'mrun', school: 'rbd_cc' };
  const student = ['subsidised', 'rural', 'log(1 + seats)', 'disadvantaged * subsidised', 'female * subsidised'];
  return {
    format: 1,
    seed: 1,
    data: {
      students: file('pupils.csv'),
      schools: file('programmes.csv'),
      choices: { file: file('pref_students.csv'), columns: { ...ids, rank: 'preferencia_postulante' } },
      priorities: { file: file('pref_schools.csv'), columns: { ...ids, order: 'orden_colegio' } },
    },
    rules: { mechanism: 'deferred-acceptance' },
    models: [{ name: 'lists', estimator: 'truth-telling', student }],
    groups: { disadvantaged: 'disadvantaged == 1', others: 'disadvantaged == 0' },
    scenarios: [{ name: 'Disadvantaged first', model: 'lists', draws: 200, prioritise: 'disadvantaged' }],
  };
}
