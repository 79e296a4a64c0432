import { expect, test } from 'vitest';
import { listsById, marketFrom } from '../../support/studies';

test('offers follow the lists, and a school listed twice keeps its highest', () => {
  const choices = 'student,school,rank,fee\n1,B,2,yes\n1,A,1,\n2,A,1,no\n2,B,2,0\n2,A,3,250\n';
  expect([...marketFrom({ choices }).offers]).toEqual([0, 1, 250, 0]);
});

test('a wide table has a fee column for each choice', () => {
  const wide = { layout: 'wide', ranks: ['c1', 'c2'], blocks: { fee: ['p1', 'p2'] } };
  const market = marketFrom({ choices: 'student,c1,p1,c2,p2\n1,A,,B,1\n2,,,A,30\n' }, { choices: wide });
  expect([...market.offers]).toEqual([0, 1, 30]);
});

test('with no fee column there are no offers', () => {
  expect(marketFrom({ choices: 'student,school,rank\n1,A,1\n' }).offers).toBeUndefined();
});

test('a question mark is an option that was not recorded, and a blank is a no', () => {
  const market = marketFrom({
    choices: 'student,school,rank,fee\n1,A,1,?\n1,B,2,\n2,A,1,Unknown\n2,B,2,no\n2,A,3,yes\n',
  });
  expect([[...market.offers], [...market.unknownOffers]]).toEqual([
    [0, 0, 1, 0],
    [1, 0, 0, 0],
  ]);
});

test('a survey is read like the lists, for the students who answered, and kept apart from them', () => {
  const tables = { choices: 'student,school,rank\n1,A,1\n2,A,1\n2,B,2\n', survey: 'student,best,next,third\n2,B,A,\n' };
  const market = marketFrom(tables, { survey: { layout: 'wide', ranks: ['best', 'next', 'third'] } });
  expect(listsById({ ...market, lists: market.survey })).toEqual({ 1: [], 2: ['B', 'A'] });
  expect(listsById(market)).toEqual({ 1: ['A'], 2: ['A', 'B'] });
});
