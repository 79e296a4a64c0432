import { syntheticCity } from '@shared/examples/city';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli';
import { openWindow } from '../support/window';

const { files } = syntheticCity(3, 200);
const SAVED = 'All changes are saved';

async function dropped(home) {
  const app = await openWindow(home);
  await app.page.getByLabel('Project name').fill('Town');
  await app.button('Create project').click();
  await app.drop(...Object.entries(files));
  await expect.poll(() => app.page.getByRole('combobox', { name: 'This file holds' }).count()).toBe(4);
  await app.page.locator('[data-busy="false"]').waitFor();
  return app;
}

async function withRules() {
  const app = await dropped();
  await app.button('Confirm and import').click();
  await app.statusIs('Data', 'Done');
  await app.goTo('Rules');
  await app.pick(/^Deferred acceptance/);
  const dialog = app.page.getByRole('dialog').last();
  const saveRule = async () => {
    await app.button('Save rule').click();
    await app.button('Save rule').waitFor({ state: 'detached' });
  };
  const study = async () => {
    await app.goTo('Report');
    return JSON.parse(await app.save('Save study file'));
  };
  return { ...app, dialog, saveRule, study };
}

test('an unfinished mapping, commentary and the template outlast a reload, a new name and a restart', async () => {
  const home = scratch();
  let app = await dropped(home);
  const cards = () => app.page.getByRole('combobox', { name: 'This file holds' }).count();
  await app.button('Remove', app.page.getByRole('region', { name: 'priorities.csv' })).click();
  await app.page.reload();
  await expect.poll(cards).toBe(3);
  await app.button('Rename').click();
  await app.page.getByRole('dialog').getByRole('textbox').fill('Town 2027');
  await app.button('Rename', app.page.getByRole('dialog')).click();
  await expect.poll(() => readdirSync(home)).toContain('Town 2027.seatwise');
  await expect.poll(cards).toBe(3);
  await app.shows(SAVED);
  await app.quit();

  app = await openWindow(home);
  const { page } = app;
  await page.getByRole('button', { name: /^Town 2027/ }).click();
  await expect.poll(cards).toBe(3);
  await app.screenshot('draft-restored', false);
  await app.button('Confirm and import').click();
  await app.shows('Files in this project');
  await app.goTo('Report');
  await app.pick(/^Brief/);
  const [comment, box] = [page.getByRole('button', { name: /^Comment on/ }).first(), page.getByLabel('Commentary')];
  await comment.click();
  await box.fill('The board ');
  await app.shows(SAVED);
  await box.pressSequentially('agreed');
  await page.reload();
  await app.shows('Files in this project');
  await app.goTo('Report');
  expect(await page.getByRole('radio', { name: /^Brief/ }).isChecked()).toBe(true);
  await comment.click();
  await expect.poll(() => box.inputValue()).toBe('The board agreed');

  await app.button('Close project').click();
  await app.button('Delete').click();
  await app.screenshot('delete-project', false);
  await app.button('Delete', page.getByRole('dialog')).click();
  await app.shows('New to Seatwise?');
  expect(readdirSync(home).filter((name) => name.includes('seatwise'))).toEqual([]);
  await app.quit();
});

test("a scenario follows today's reserves, and everyone else follows its partner", async () => {
  const app = await withRules();
  const { page, dialog } = app;
  const addReserve = async (whom, percent) => {
    await app.choose('Add a rule', 'Reserve');
    await app.choose('For whom', whom);
    await page.getByLabel('Percent of seats').fill(percent);
    await app.saveRule();
  };
  await addReserve('Students marked “low_income”', '20');
  await app.goTo('Policies');
  await app.button('Define a group').click();
  await dialog.getByLabel('Group name').fill('Weak');
  await app.choose('Attribute', 'score');
  await page.getByRole('spinbutton', { name: 'Value' }).fill('450');
  await app.shows('Not saved yet');
  await app.button('Save group').click();
  await app.button('Add a scenario').click();
  await app.button('Change reserves, priorities and more').click();
  await addReserve('The group “Weak”', '10');
  await app.button('Done').click();
  await app.shows(
    'A soft reserve of 10% of seats for Weak',
    page.getByRole('group', { name: /^How its rules differ/ }),
  );

  await app.button('Change Weak').click();
  await dialog.getByLabel('Group name').fill('Struggling');
  expect(await page.getByRole('spinbutton', { name: 'Value' }).inputValue()).toBe('450');
  await page.getByRole('spinbutton', { name: 'Value' }).fill('480');
  await app.screenshot('group-change', false);
  await app.button('Save group').click();
  await app.shows('Everyone who is not in “Struggling”');
  await app.goTo('Rules');
  await app.button('Change', page.getByRole('group', { name: 'Reserve 1' })).click();
  await page.getByLabel('Percent of seats').fill('30');
  await app.saveRule();
  await app.goTo('Policies');
  await app.button('Change reserves, priorities and more').click();
  await app.shows('A soft reserve of 30% of seats for low_income', dialog);
  await app.button('Change', dialog.getByRole('group', { name: 'Reserve 1' })).click();
  await page.getByLabel('Percent of seats').fill('35');
  await app.saveRule();
  await app.button('Done').click();
  await app.shows(
    /^What changes: a soft reserve of 35%.*in place of a soft reserve of 30%.*10% of seats for Struggling/,
  );
  await page.getByRole('spinbutton', { name: 'Simulated rounds' }).fill('999999999');
  await page.keyboard.press('Tab');
  await app.shows('“Simulated rounds” can be at most 100,000');
  await app.button('Undo').click();
  await app.screenshot('scenario-differences');

  await app.button('Add a scenario').click();
  await app.button('Scenario 2').waitFor();
  await app.button('Undo').click();
  await app.button('Scenario 2').waitFor({ state: 'detached' });
  expect(await page.getByLabel('Scenario name').inputValue()).toBe('Scenario 1');

  const { groups, scenarios } = await app.study();
  const today = { students: 'low_income == 1', share: 0.3 };
  expect(groups).toEqual({ Struggling: 'score < 480', Others: 'not (score < 480)' });
  expect(scenarios).toEqual([
    {
      name: 'Scenario 1',
      changeRules: { reserves: [{ from: today, to: { ...today, share: 0.35 } }] },
      addRules: { reserves: [{ students: 'Struggling', share: 0.1 }] },
    },
  ]);
  await app.quit();
});

test('switching a form loses nothing, seats are placed from today, and a failed update says why', async () => {
  const app = await withRules();
  const { page, dialog } = app;
  await app.choose('Add a rule', 'Priorities');
  await app.choose('Criterion 1', 'Whether a condition holds…');
  await app.choose('Attribute', 'distance');
  await page.getByRole('spinbutton', { name: 'Value' }).fill('2');
  await app.button('Add a criterion').click();
  await app.choose('Criterion 2', 'score');
  await app.pick('Points, added up');
  await page.getByRole('spinbutton', { name: 'Number of points 1' }).fill('25');
  await app.pick('Criteria, in order');
  await app.pick('Points, added up');
  await app.saveRule();
  await app.shows('Priority by points (25 × distance is below 2 + 1 × score)');
  await app.button('Change', page.getByRole('group', { name: 'Priorities 1' })).click();
  expect(await page.getByRole('spinbutton', { name: 'Value' }).inputValue()).toBe('2');
  await app.screenshot('condition-reopened', false);
  await app.button('Cancel', dialog).click();

  await app.goTo('Compare');
  await page.getByRole('tab', { name: /^Trade-offs/ }).click();
  await app.button('Place more seats').click();
  await dialog.getByRole('spinbutton', { name: 'Seats to place' }).fill('5000000');
  await app.shows('The most allowed is 1000000.', dialog);
  await app.screenshot('seats-from-today', false);
  await dialog.getByRole('spinbutton', { name: 'Seats to place' }).fill('3');
  await dialog.getByRole('spinbutton', { name: /^Simulated rounds/ }).fill('2');
  await app.button('Save and run').click();
  for (const text of ['The best use found for 3 more seats', "Based on today's rules and seats."])
    await app.shows(text);

  await app.goTo('Policies');
  await app.button('Add a scenario').click();
  await app.choose('Add a change', 'Bonus points');
  await app.choose('For whom', 'Students for whom…');
  await app.choose('Attribute', 'low_income');
  await dialog.getByRole('spinbutton', { name: 'Points' }).fill('5');
  await app.button('Save change').click();
  await app.statusIs('Policies', 'Done');
  await app.goTo('Rules');
  await app.pick(/^Serial dictatorship/);
  await app.goTo('Report');
  await app.button('Bring everything up to date').click();
  await app.shows(/“Scenario 1” is out of date.* Its run failed\. Under serial dictatorship/);
  await app.screenshot('update-failed', false);
  await app.quit();
});

test('Cancel in Compare stops the fit too, and Resume takes it up', async () => {
  const app = await openWindow();
  await app.page.getByRole('button', { name: /Public and private schools(?!, full)/ }).click();
  await app.shows('Estimating the model');
  await app.button('Cancel').first().click();
  for (const step of ['Compare', 'Preferences']) await app.statusIs(step, 'Stopped');
  await app.screenshot('compare-stopped', false);
  await app.goTo('Preferences');
  await app.shows('This run was stopped before it had finished.');
  await app.screenshot('fit-stopped');
  await app.button('Resume').click();
  await app.statusIs('Preferences', 'Running');
  await app.quit();
});
