import { propose } from '@main/import/proposals';
import { expect, test } from 'vitest';
import { listsById, marketOf } from '../../support/studies';
import { filesFrom } from './support';

const FILES = {
  s: 'uid,site,region,track,short,places\nu1,no_01,n,art,ne,1\nu2,no_01,n,art,NULL,2\nu3,no_01,n,art,ano,4\nu4,no_01,n,sci,ne,8\nu5,no_02,s,art,ne,\nu6,no_03,s,sci,ne,5',
  c: [
    'site1,region1,track1,short1,in1,site2,region2,track2,short2,in2',
    '01,n,art,False,True,01,n,sci,False,False',
    '01,n,art,True,False,03,s,sci,False,True',
    '02,s,art,False,False,01,n,art,False,True',
    '03,s,sci,False,False,,,,,',
  ].join('\n'),
};
const blocks = Object.fromEntries(
  ['site', 'region', 'track', 'short', 'in'].map((name) => [name, [`${name}1`, `${name}2`]]),
);
const DATA = {
  schools: { file: 's', columns: { school: 'uid', seats: 'places' } },
  choices: { file: 'c', layout: 'wide', blocks, columns: { student: '#row' } },
};

function accepted(data, proposals) {
  const copy = structuredClone(data);
  for (const [name, { columns, steps }] of proposals.flatMap(({ edits }) => Object.entries(edits)))
    Object.assign(copy[name], { columns: { ...copy[name].columns, ...columns }, steps: steps ?? copy[name].steps });
  return copy;
}

test('a key of several columns, its respellings, its repeats and the marked placement are proposed once', () => {
  const data = accepted(DATA, propose(filesFrom(FILES), DATA));
  const market = marketOf(data, FILES);
  expect(Object.fromEntries(market.schools.ids.map((id, at) => [id, market.schools.seats[at]]))).toEqual({
    '01|art|False': 3,
    '01|art|True': 4,
    '01|sci|False': 8,
    '02|art|False': 0,
    '03|sci|False': 5,
  });
  expect([listsById(market)[2], [...market.students.assigned]]).toEqual([
    ['01|art|True', '03|sci|False'],
    [0, 4, 0, -1],
  ]);
  expect(propose(filesFrom(FILES), data)).toEqual([]);
});

test.each(['1', 'Elm'])('nothing is proposed for choices that find their school as %s', (school) => {
  const files = {
    s: 'school,name,seats\n1,Elm,1\n2,Oak,2',
    c: `student,school,rank\na,${school},1\nb,${school === '1' ? 2 : 'Oak'},1`,
  };
  const columns = { student: 'student', school: 'school', rank: 'rank' };
  const data = { schools: { file: 's', columns: { school: 'school', name: 'name' } }, choices: { file: 'c', columns } };
  expect(propose(filesFrom(files), data)).toEqual([]);
});
