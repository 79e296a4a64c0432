import { tableData } from '@shared/document/blocks';
import { pupils } from '@shared/text/cells';
import { expect, test } from 'vitest';
import { startSession } from '../../support/session';

test('a table saved alone is rounded, unless exact figures are asked for, which is logged', async () => {
  const { call } = startSession();
  await call('projects.example', { id: 'city' });
  const data = tableData(
    ['School', 'Placed'],
    [
      ['A', pupils(6)],
      ['B', pupils(192)],
    ],
  );
  const saved = async (exact) =>
    Buffer.from((await call('report.table', { title: 'Intake', data, format: 'csv', exact })).bytes).toString();
  const logged = async () => JSON.stringify(await call('project.log'));
  expect(await saved(false)).toContain('A,fewer than 10\r\nB,190');
  expect(await logged()).not.toContain('exact figures');
  expect(await saved(true)).toContain('A,6\r\nB,192');
  expect(await logged()).toContain('Intake, with exact figures');
});
