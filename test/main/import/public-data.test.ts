import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runStudy } from '../../support/cli';
import { dataPath, describeWithData, MAGALLANES } from '../../support/shared-data';
import { marketOf } from '../../support/studies';
import { czechData, expectCzech, expectDirectory, expectGameFit, expectWpi, RULES } from './public-answers';

const wpi = (name) => dataPath('wpi-2017', `${name}.csv`);

describeWithData('untouched public files, from a study', () => {
  test('Czech admissions: repeated blocks, a key of four columns and no id', async () => {
    await expectCzech(czechData());
  });

  test('WPI: two matrices of scores with ties, and ids spelt two ways', async () => {
    const data = {
      students: { file: wpi('student_info'), columns: { student: 'StudentID', lottery: 'StudentID' } },
      schools: { file: wpi('project_capacity'), columns: { school: 'ProjectID', seats: 'Capacity' } },
      choices: { file: wpi('student_preference'), layout: 'matrix', cells: { score: '' }, ties: 'id', looseIds: true },
      priorities: { file: wpi('project_preference'), layout: 'matrix', cells: { priority: '' }, looseIds: true },
    };
    await expectWpi(data);
    const strict = await runStudy({
      study: { rules: RULES, data: { ...data, choices: { ...data.choices, looseIds: undefined } } },
    });
    expect([strict.status, strict.stderr]).toEqual([2, expect.stringMatching(/row 2.*"1\.0".*"looseIds"/)]);
  });

  test('the Chilean directory joins to Magallanes', () => {
    const directory = dataPath('chile-school-directory-2022', 'directorio.csv');
    const steps = [
      { step: 'split', column: 'rbd_cc', at: '_', part: 1, as: 'establishment' },
      { step: 'join', file: directory, on: { establishment: 'RBD' }, take: ['LATITUD', 'LONGITUD', 'COD_DEPE2'] },
    ];
    const students = dataPath(MAGALLANES, 'pupils.csv');
    const columns = { school: 'rbd_cc', seats: 'vacantes', lat: 'LATITUD', lon: 'LONGITUD' };
    expectDirectory({ students, schools: { file: dataPath(MAGALLANES, 'capacities.csv'), steps, columns } });

    const whole = (more) =>
      marketOf(
        { students, schools: { file: 'd', columns: { ...columns, school: 'RBD', seats: null }, steps: more } },
        { d: readFileSync(directory) },
      ).schools;
    expect(whole().coordinates.lat.values.filter(Number.isNaN)).toHaveLength(3160);
    expect([whole().ids.length, whole([{ step: 'filter', keep: 'ESTADO_ESTAB == 1' }]).ids.length]).toEqual([
      16_601, 12_105,
    ]);
  });

  test('the wide and the long game rankings give the published fit', async () => {
    const wide = { file: dataPath('game-rankings', 'Game.csv'), layout: 'matrix', columns: { student: '#row' } };
    await expectGameFit({ choices: { ...wide, cells: { rank: 'ch.' } }, pairs: { ...wide, cells: { own: 'own.' } } });
    const [file, ids] = [dataPath('game-rankings', 'Game2.csv'), { student: 'chid', school: 'platform' }];
    await expectGameFit({ choices: { file, columns: { ...ids, rank: 'ch' } }, pairs: { file, columns: ids } });
  });
});
