import { expect, test } from 'vitest';
import { openWindow } from '../support/window';

test('a bad file is named and changes nothing, and names from files stay text', async () => {
  const app = await openWindow();
  const schools = (seats) => ['schools.csv', `school,seats\n<b>x</b>,1\n=1+1,${seats}\nO'Neill,1\n`];
  await app.button('Create project').click();
  await app.drop(schools('many'), ['choices.csv', "student,school,rank\n1,<b>x</b>,1\n2,=1+1,1\n3,O'Neill,1\n"]);
  await app.shows('Rank (1 is best)');
  await app.button('Confirm and import').click();
  await app.shows('schools.csv, row 3, column "seats": "many" is not a number.');
  await app.statusIs('Data', 'Empty');

  await app.drop(schools('2'));
  await app.page.getByRole('cell', { name: 'many' }).waitFor({ state: 'detached' });
  await app.button('Confirm and import').click();
  await app.statusIs('Data', 'Done');
  await app.goTo('Rules');
  await app.pick(/^Deferred acceptance/);
  await app.page.getByRole('tab', { name: 'Students' }).click();
  await app.shows('<b>x</b>');
  expect(String(await app.save('Save pupil-level CSV'))).toContain(`2,"'=1+1"`);

  await app.goTo('Policies');
  await app.button('Add a scenario').click();
  await app.choose("Change a school's seats", "O'Neill (1 seats)");
  await app.page.getByRole('spinbutton', { name: "Seats at O'Neill" }).fill('0');
  await app.button('Simulate').click();
  await app.shows('nobody gains and 33.3% do worse');
  await app.quit();
});
