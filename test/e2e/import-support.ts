import { expect } from 'vitest';
import { openWindow } from '../support/window';

/** A new project on its Data step, with shorthands for the wizard. */
export async function openWizard() {
  const app = await openWindow();
  const { page } = app;
  await app.button('Create project').click();
  const card = (name) => page.getByRole('region', { name, exact: true });
  const idle = () => page.locator('[data-busy="false"]').waitFor();
  /** Picks each option in turn, and closes a list that stays open for more. */
  async function pick(within, label, ...options) {
    await idle();
    const box = within.getByRole('combobox', { name: label, exact: true });
    await box.press('Enter');
    const list = page.locator(`#${await box.getAttribute('aria-controls')}`);
    // While the list unfolds, a click could land on another option.
    await list.waitFor();
    await page.waitForFunction(() => !document.querySelector('.el-popper[class*=-enter-]'));
    for (const name of options) await list.getByRole('option', { name, exact: true }).click();
    if ((await box.getAttribute('aria-expanded')) === 'true') await box.press('Escape');
    await list.waitFor({ state: 'hidden' });
  }
  return {
    ...app,
    card,
    idle,
    pick,
    async add(...files) {
      await app.drop(...files);
      await idle();
    },
    /** Adds a step. A list stands for options to pick, and a text for something to type. */
    async step(within, title, fields, more = async () => {}) {
      await app.button('Add a step', within).click();
      await page.getByRole('menuitem', { name: title }).click();
      const dialog = page.getByRole('dialog', { name: title });
      for (const [label, value] of Object.entries(fields)) {
        if (Array.isArray(value)) await pick(dialog, label, ...value);
        else await dialog.getByLabel(label, { exact: true }).fill(value);
      }
      await more(dialog);
      await app.button('Save step', dialog).click();
      await dialog.waitFor({ state: 'hidden' });
      await idle();
    },
    async confirm(...fixes) {
      await app.button('Confirm and import').click();
      for (const fix of fixes) {
        await idle();
        await app
          .button(fix, page.getByRole('region', { name: 'Problems' }))
          .first()
          .click();
      }
      await app.shows('Files in this project');
    },
    /** The data part of the study that the wizard made. */
    async savedData() {
      await app.goTo('Report');
      const { data } = JSON.parse(await app.save('Save study file'));
      expect(data).not.toEqual({});
      return data;
    },
  };
}
