import { profileOf } from '@shared/market/profile';
import { longFitNotice } from '@shared/models/advice';
import { MODELS } from '@shared/models/registry';
import { expect, test } from 'vitest';
import { solvedPaidCity } from '../../oracles/paid-equilibrium';
import { townCase } from '../../support/ordinary-town';
import { marketFrom, marketOf } from '../../support/studies';

const model = { name: 'model', estimator: 'recommended', student: ['distance'] };
const pick = (market, rules) => MODELS.named('recommended').resolve({ market, rules, model, seed: 1 });
const town = (settings) => marketFrom(townCase({ pupils: 300, schools: 4, elsewhere: 0.5, ...settings }).tables);

test('the method follows the rules and the data', () => {
  const boston = { mechanism: 'immediate-acceptance', listLimit: 2 };
  expect(pick(town(), { mechanism: 'deferred-acceptance', listLimit: 2 }).estimator).toBe('within-reach');
  expect(pick(town(), { mechanism: 'top-trading-cycles' }).estimator).toBe('within-reach');
  expect(pick(town(), boston)).toMatchObject({
    estimator: 'strategic',
    beliefs: 'mixture',
    student: ['distance', '1'],
  });
  expect(pick(town({ schools: 45 }), boston).estimator).toBe('within-reach');
  expect(pick(town({ lists: false }), { mechanism: 'serial-dictatorship', orderBy: 'exam' }).estimator).toBe(
    'within-reach',
  );
  expect(pick(town({ lists: false }))).toMatchObject({
    estimator: 'two-sided',
    school: ['1', 'student.poor', 'student.exam'],
  });
  const { study, files } = solvedPaidCity();
  const paid = { ...model, student: study.models[0].student };
  expect(
    MODELS.named('recommended').resolve({
      market: marketOf(study.data, files),
      rules: study.rules,
      model: paid,
      seed: 1,
    }).estimator,
  ).toBe('paid-seats');
});

test('a fit of over ten minutes is announced', () => {
  const profile = profileOf(town());
  expect(longFitNotice(model, profile, undefined)).toBeUndefined();
  expect(longFitNotice(model, { ...profile, pairs: 1e8 }, undefined)).toMatch(/over ten minutes/);
  const sampled = { ...model, estimator: 'two-sided' };
  expect(longFitNotice(sampled, { ...profile, pairs: 1e7 }, undefined)).toMatch(/time budget/);
  expect(longFitNotice({ ...sampled, minutes: 5 }, { ...profile, pairs: 1e7 }, undefined)).toBeUndefined();
});
