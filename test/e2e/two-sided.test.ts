import { enrolmentExample } from '@shared/examples/enrolment';
import { expect, test } from 'vitest';
import { pdfText, runStudy, scratch } from '../support/cli';
import { smallTown } from '../support/two-sided';
import { openWindow } from '../support/window';

async function tickIn(app, side, label) {
  await side
    .locator('label')
    .filter({ has: app.page.getByRole('checkbox', { name: label }) })
    .first()
    .click();
}

test('a two-sided model is built by pointing, and its scenario needs no rules', async () => {
  const app = await openWindow();
  await app.page.getByLabel('Project name').fill('Town');
  await app.button('Create project').click();
  await app.drop(...Object.entries(enrolmentExample(smallTown(1, { students: 600 }), {}).files));
  await expect.poll(() => app.page.getByRole('combobox', { name: 'This file holds' }).count()).toBe(3);
  await app.button('Confirm and import').click();
  await app.shows('Files in this project');

  await app.goTo('Preferences');
  await app.button('Add a model').click();
  await app.pick(/^Learn from enrolment alone/);
  const [families, schools] = ['families', 'schools'].map((who) =>
    app.page.getByRole('region', { name: `What ${who} value` }),
  );
  for (const label of [/a constant/, /^distance/]) await tickIn(app, families, label);
  for (const label of [/a constant/, /^distance/]) await tickIn(app, schools, label);
  for (const text of ['Both sides', 'To tell the two sides apart']) await app.shows(text, families);
  for (const label of [/^distance/, /^score/, /^test/]) await tickIn(app, schools, label);
  await app.shows('Families only', families);
  await app.shows('Schools only', schools);
  await app.choose('Estimate separately for each', 'type');

  const addRule = async (action, ...conditions) => {
    await app.button(action).click();
    const dialog = app.page.getByRole('dialog');
    for (const [at, [attribute, answer]] of conditions.entries()) {
      if (at > 0) await app.button('Add a condition').click();
      const row = dialog.locator('.row').nth(at);
      await app.choose('Attribute', attribute, row);
      await app.choose('Test', answer, row);
    }
    await app.button('Save rule').click();
  };
  await addRule('Say who they are', ['away', 'is yes']);
  await addRule('Add a closing rule', ['girls_only', 'is yes'], ['female', 'is yes']);
  await app.button('Run').click();
  await app.shows(/is enrolled at "Girls", which the rule .* closes to them/);
  await app.page.getByRole('button', { name: /^Remove \(girls_only/ }).click();
  await addRule('Add a closing rule', ['girls_only', 'is yes'], ['female', 'is no']);
  await app.button('Run').click();
  for (const text of [
    'The estimates have settled',
    'Families prefer nearer schools',
    'Schools prefer students with higher “test”',
  ])
    await app.shows(text);
  for (const text of ['rather than leave a seat empty', 'Random preferences would put']) await app.shows(text);
  await app.page.getByText('How the run went').click();
  await app.page
    .getByRole('img', { name: /^Trace of/ })
    .locator('svg')
    .waitFor();
  await app.screenshot('two-sided-results');

  await app.goTo('Policies');
  await app.button('Add a scenario').click();
  await app.button('Simulate').click();
  await app.shows('All students: nobody gains or loses');
  await app.button('Define a group').click();
  await app.page.getByLabel('Group name').fill('Girls');
  await app.choose('Attribute', 'female');
  await app.shows(/\d students, .*% of all/);
  await app.button('Save group').click();
  await app.choose('Give priority to', 'Girls');
  await app.button('Simulate').click();
  await app.shows('What keeps “Girls” away');
  await app.screenshot('two-sided-policy');

  await app.goTo('Report');
  const report = await pdfText(await app.save('Save PDF'));
  for (const text of ['The estimates have settled', "Schools' coefficients", "Schoolmates' mean score", 'Worst R-hat'])
    expect(report).toContain(text);
  await app.quit();
});

test('the example shows a first look at once, and its run can be cancelled and taken up after a restart', async () => {
  const home = scratch();
  let app = await openWindow(home);
  await app.page.getByRole('button', { name: /Public and private schools(?!, full)/ }).click();
  await app.goTo('Preferences');
  await app.shows("Families' coefficients (first look)");
  await app.shows('Warming up the chains');
  await app.screenshot('two-sided-running');
  await app.button('Cancel').click();
  await app.button('Resume').waitFor();
  await app.quit();

  app = await openWindow(home);
  await app.page
    .getByRole('button', { name: /\(synthetic\)/ })
    .first()
    .click();
  await app.goTo('Preferences');
  await app.button('Resume').click();
  await app.shows('Warming up the chains');
  await app.quit();
});

test('a run that is out of time says so in results.json and in the report', async () => {
  const town = smallTown(1);
  const scenarios = [{ name: 'Girls first', model: 'town', prioritise: 'girls', draws: 40 }];
  const run = await runStudy(
    enrolmentExample(
      { ...town, model: { ...town.model, minutes: 0.0001 } },
      { groups: { girls: 'female' }, scenarios },
    ),
  );
  expect(run.status).toBe(0);
  expect(run.results()).toMatchObject({ models: [{ converged: false }], scenarios: [{ converged: false }] });
  const report = await pdfText(run.output('report.pdf'));
  for (const text of ['Not converged, so do not use', "Families' coefficients (not converged)"])
    expect(report).toContain(text);
  for (const text of ['have settled', 'Families prefer', 'get a school that they prefer'])
    expect(report).not.toContain(text);
});

test('an enrolment at an unknown school is named before anything is estimated', async () => {
  const town = smallTown(1);
  town.tables.students[4].assigned = 'Nowhere';
  const run = await runStudy(enrolmentExample(town, {}));
  expect(run.status).toBe(2);
  expect(run.stderr).toMatch(/students\.csv, row 6.*Nowhere/);
  expect(run.stderr).not.toContain('Estimating');
});
