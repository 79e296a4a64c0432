import { expect, test } from 'vitest';
import { startSession } from '../../support/session';

const FILES = {
  students: 'student,First name,Surname,age\na,Uno,Álpha,5\nb,Dos,Beta,6\nc,Tres,Gamma,7',
  schools: 'school,School name,seats\n1,École du Parc,1\n2,Oakfield,5',
  choices: 'student,school,rank\na,1,1\nb,2,1\nc,2,1',
  priorities: 'student,school,priority\na,1,3\na,2,1\nb,2,2',
};

async function project() {
  const session = startSession();
  await session.call('projects.create', { title: 'Synthetic' });
  async function load(files) {
    for (const [name, text] of Object.entries(files))
      await session.call('data.stage', { name, bytes: Buffer.from(text) });
    const { changes } = await session.call('data.confirm', {
      data: Object.fromEntries(Object.keys(files).map((name) => [name, name])),
    });
    return changes?.map(({ what, count, examples }) => [what, count, ...examples]);
  }
  expect(await load(FILES)).toBeUndefined();
  return { ...session, load };
}

test('pupils and schools are found by name, in any order, case or accent', async () => {
  const { call, settled } = await project();
  await call('study.update', { rules: { mechanism: 'deferred-acceptance' } });
  await settled();
  const found = async (search) => (await call('replay.placements', { search, offset: 0, limit: 9 })).rows;
  expect(await found('alpha, UNO')).toMatchObject([{ student: 'a', name: 'Uno Álpha', schoolName: 'École du Parc' }]);
  expect((await found('oakf')).map(({ student }) => student)).toEqual(['b', 'c']);
  expect(await call('schools.find', { search: 'ecole' })).toEqual([{ id: '1', name: 'École du Parc', seats: 1 }]);
});

test('new data is compared with the old by id, whatever the order of its rows', async () => {
  const { load } = await project();
  const reversed = (text) => [text.split('\n')[0], ...text.split('\n').slice(1).reverse()].join('\n');
  expect(await load(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, reversed(text)])))).toEqual(
    [],
  );
  const corrected = {
    students: 'student,First name,age\nb,Dos,9\na,Uno,5\nd,Cuatro,5',
    schools: FILES.schools.replace(',5', ',6'),
    choices: 'student,school,rank\na,1,1\na,2,2\nb,2,1',
    priorities: FILES.priorities.replace('b,2,2', 'b,2,4'),
  };
  expect(await load(corrected)).toEqual([
    ['Students added', 1, 'd'],
    ['Students removed', 1, 'c'],
    ['Columns of students removed', 1, '“Surname”'],
    ['Students with another “age”', 1, 'b'],
    ['Students with other choices', 1, 'a'],
    ['Students with other priorities', 1, 'b'],
    ['Schools with another “seats”', 1, '2'],
  ]);
});
