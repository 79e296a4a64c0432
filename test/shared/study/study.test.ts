import { parseStudy } from '@shared/study/study';
import { expect, test } from 'vitest';
import { magallanesStudy } from '../../support/shared-data';
import { problemOf } from '../../support/studies';

const changed = (change) => {
  const study = magallanesStudy();
  change(study);
  return problemOf(() => parseStudy(study, 'study.json')).message;
};

test('a parsed study survives a trip through JSON', () => {
  const study = parseStudy(magallanesStudy());
  expect(parseStudy(JSON.parse(JSON.stringify(study)))).toEqual(study);
});

test.each([
  [(s) => (s.senarios = []), /study.json: "senarios" is not a known key. The nearest known key is "scenarios"/],
  [(s) => (s.rules = { mechansim: 'x' }), /at rules: "mechansim".*"mechanism"/],
  [(s) => (s.models[0].refrence = 'x'), /at models\[0\]: "refrence".*"reference"/],
  [(s) => (s.data.choices.columns.rnak = 'x'), /at data.choices.columns: "rnak".*"rank"/],
  [(s) => (s.scenarios[0].prioritize = 'x'), /"prioritize".*"prioritise"/],
  [(s) => (s.rules.mechanism = 'defered-acceptance'), /Did you mean "deferred-acceptance"/],
  [(s) => (s.models[0].estimator = 'truthtelling'), /at models\[0\].estimator.*Did you mean "truth-telling"/],
  [(s) => (s.scenarios[0].draws = 0), /at scenarios\[0\].draws: 0 is not allowed. Give at least 1/],
  [(s) => (s.scenarios[0].model = 'list'), /no model named "list". Did you mean "lists"/],
  [(s) => (s.scenarios[0].prioritise = 'poor'), /no group named "poor"/],
  [(s) => s.models.push(s.models[0]), /Two models are named "lists"/],
  [(s) => (s.groups.all = '1'), /"all" is kept/],
  [(s) => (s.format = 2), /Update Seatwise/],
  [(s) => delete s.data, /at data: This is missing/],
])('a mistake is named with its place and remedy: %#', (change, message) => {
  expect(changed(change)).toMatch(message);
});
