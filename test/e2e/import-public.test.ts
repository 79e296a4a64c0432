import { renameFiles } from '@shared/market/input/data-spec';
import { basename } from 'node:path';
import { test } from 'vitest';
import { CZECH, expectCzech, expectDirectory, expectGameFit, expectWpi } from '../main/import/public-answers';
import { dataPath, describeWithData, MAGALLANES } from '../support/shared-data';
import { openWizard } from './import-support';

/** Ends the session, and gives the wizard's study with its files found again on disk. */
async function finish(app, paths) {
  const data = await app.savedData();
  await app.quit();
  return renameFiles(data, (name) => paths.find((path) => basename(path) === name));
}

async function reuseAs(app, card, table) {
  await app.button('Also use as another table', card.first()).click();
  await app.pick(card.nth(1), 'This file holds', table);
}

// import.test.ts drives the same wizard on made-up files, so that it is tested where these are absent.
describeWithData('untouched public files, by wizard', () => {
  test('Czech admissions', async () => {
    const app = await openWizard();
    await app.add(CZECH.seats, CZECH.applicants);
    const applicants = app.card(`${basename(CZECH.applicants)} [fyzicke_osoby]`);
    await app.shows('100 ids are on several rows');
    await app.screenshot('import-proposals', false);
    await app.button('Link the choices to the schools').click();
    await app.button('Use the placements marked in the lists').click();
    await app.pick(applicants.nth(1), 'Lottery number (lowest first)', 'Row number');
    await reuseAs(app, applicants, 'Priorities');
    await app.pick(applicants.nth(1), 'Priority (highest first)', 'c_m_procentni_skor');
    await app.idle();
    await app.screenshot('import-czech');
    await app.confirm();
    for (const text of ['12,365', '29,500']) await app.shows(text);
    await app.screenshot('import-czech-profile');
    await expectCzech(await finish(app, Object.values(CZECH)));
  });

  test('WPI', async () => {
    const names = ['student_info', 'project_capacity', 'student_preference', 'project_preference'];
    const paths = names.map((name) => dataPath('wpi-2017', `${name}.csv`));
    const app = await openWizard();
    await app.add(...paths);
    await app.pick(app.card('student_info.csv'), 'Lottery number (lowest first)', 'StudentID');
    await app.screenshot('import-wpi');
    await app.confirm('Match them', 'Match them', 'Order ties by school id');
    await expectWpi(await finish(app, paths));
  });

  test('the Chilean directory', async () => {
    const paths = ['students_with_types', 'capacities', 'pref_students'].map((name) =>
      dataPath(MAGALLANES, `${name}.csv`),
    );
    paths.push(dataPath('chile-school-directory-2022', 'directorio.csv'));
    const app = await openWizard();
    await app.add(...paths);
    const schools = app.card('capacities.csv');
    await app.step(schools, 'Take part of a text', {
      Column: ['rbd_cc'],
      'Split at': '_',
      Part: '1',
      'New column': 'site',
    });
    const join = {
      'The other file': ['directorio.csv'],
      'This column': ['site'],
      'Matches its column': ['RBD'],
      'Columns to bring in': ['LATITUD', 'LONGITUD', 'RURAL_RBD', 'PAGO_MENSUAL'],
    };
    await app.step(schools, 'Join another file', join, () => app.screenshot('import-join', false));
    await app.confirm();
    await app.page.getByRole('img', { name: 'Map of schools' }).locator('svg').waitFor();
    await app.screenshot('import-chile-profile');
    expectDirectory(await finish(app, paths));
  });

  test.each(['Game.csv', 'Game2.csv'])('%s', async (name) => {
    const path = dataPath('game-rankings', name);
    const app = await openWizard();
    await app.add(path);
    await reuseAs(app, app.card(name), 'Pairs');
    await app.confirm();
    await expectGameFit(await finish(app, [path]));
  });
});
