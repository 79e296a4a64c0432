import { expect, test } from 'vitest';
import { marketFrom } from '../../support/studies';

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
