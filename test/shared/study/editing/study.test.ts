import { checkRules } from '@shared/admission/rules/check';
import { resultName } from '@shared/analyses/registry';
import { scenarioSchema } from '@shared/policy/scenario-spec';
import { beyondLimit } from '@shared/settings/number-limits';
import { editStudy } from '@shared/study/editing/edit-study';
import { oppositesOf, userOf, withGroupRenamed } from '@shared/study/editing/groups';
import { problemInWindow } from '@shared/study/problem-in-window';
import { msg } from '@shared/text/message';
import { Printer } from '@shared/text/printer';
import { EXACT } from '@shared/text/privacy';
import { parseStudy } from '@shared/study/study';
import { expect, test } from 'vitest';
import { problemOf } from '../../../support/studies';

const studyOf = (parts) => parseStudy({ data: {}, ...parts });
const groups = { Poor: 'income < 10', Others: 'not (income < 10)', Rich: 'income >= 10' };

test('everyone else follows its partner, through a new name too, until it is defined another way', () => {
  const after = (changed) => editStudy(studyOf({ groups }), { groups: changed }).groups;
  expect(after({ ...groups, Poor: 'income < 20' })).toEqual({
    ...groups,
    Poor: 'income < 20',
    Others: 'not (income < 20)',
  });
  expect(after({ Needy: 'income < 5', Others: groups.Others, Rich: groups.Rich }).Others).toBe('not (income < 5)');
  expect(after({ ...groups, Poor: 'income < 20', Others: 'age > 3' }).Others).toBe('age > 3');
  expect(after({ Others: groups.Others }).Others).toBe(groups.Others);
});

test('a group that only reads as the opposite is found, for the analyst to decide', () => {
  expect(oppositesOf(groups, 'Poor')).toEqual(['Rich']);
  expect(oppositesOf({ Girls: 'girl == 1', Boys: 'girl == 0', Old: 'age == 0' }, 'Girls')).toEqual(['Boys']);
});

test('a renamed group is renamed wherever it is used, and nothing else is', () => {
  const using = (name) => {
    const rule = { name: 'Poor', students: name, share: 0.1 };
    const outcome = { measure: 'winners', group: name };
    return studyOf({
      groups: { [name]: groups.Poor, Others: groups.Others },
      rules: { mechanism: 'deferred-acceptance', reserves: [rule] },
      scenarios: [
        {
          name: 'Poor',
          prioritise: name,
          bonus: [{ students: name, points: 1 }],
          addRules: { caps: [rule] },
          changeRules: { reserves: [{ from: rule, to: { ...rule, share: 0.2 } }] },
        },
      ],
      explorations: [{ kind: 'seats', name: 'Seats', scenario: 'Poor', seats: 1, outcome }],
    });
  };
  const study = using('Poor');
  expect(JSON.stringify(editStudy(study, withGroupRenamed(study, 'Poor', 'Needy')))).toBe(
    JSON.stringify(using('Needy')),
  );
  expect(['Poor', 'Others'].map((name) => userOf(study, name))).toEqual(["One of today's rules", undefined]);
});

test('seats placed from today follow a renamed model', () => {
  const model = (name) => ({ name, estimator: 'truth-telling', student: ['distance'] });
  const study = studyOf({
    models: [model('Old')],
    explorations: [{ kind: 'seats', name: 'S', seats: 1, model: 'Old' }],
  });
  expect(editStudy(study, { models: [model('New')] }).explorations[0].model).toBe('New');
});

test.each([
  ['groups', 200, (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`G${at}`, `x > ${at}`]))],
  ['scenarios', 200, (length) => Array.from({ length }, (_, at) => ({ name: `S${at}` }))],
  [
    'models',
    100,
    (length) => Array.from({ length }, (_, at) => ({ name: `M${at}`, estimator: 'stability', student: [] })),
  ],
])('%s stop at %i, and a project that has more can still be edited', (kind, most, make) => {
  const going = (from, to) =>
    Object.keys(editStudy(studyOf({ [kind]: make(from) }), { [kind]: make(to) })[kind]).length;
  expect([going(most - 1, most), going(most + 9, most + 8)]).toEqual([most, most + 8]);
  expect(problemOf(() => going(most, most + 1)).cause).toBe(`A project can have up to ${most} ${kind}.`);
});

test('a number that is too large is told its own limit', () => {
  for (const draws of [100_001, 1e20])
    expect(problemOf(() => studyOf({ scenarios: [{ name: 'S', draws }] })).remedy).toBe('Give at most 100000.');
  expect(problemOf(() => studyOf({ seed: 1e20 })).remedy).toBe('Give at most 9007199254740991.');
  const inForm = (levers) => beyondLimit(scenarioSchema.safeParse({ name: 'S', ...levers }).error);
  expect(inForm({ applicants: [{ change: 4 }] })).toBe('The most allowed is 300%.');
  expect(inForm({ addSeats: [{ seats: 1e20 }] })).toBe('The most allowed is 100000000.');
  expect(inForm({ bonus: [{}] })).toBeUndefined();
});

test("the window's messages name no key of the study, and leave the analyst's names alone", () => {
  const { say } = new Printer({ language: 'en', tag: 'en-GB', inWindow: true }, EXACT);
  const plain = (work) => {
    try {
      return work();
    } catch (error) {
      return say(problemInWindow(error.problem));
    }
  };
  expect(plain(() => studyOf({ scenarios: [{ name: 'bands' }, { name: 'bands' }] }))).toBe(
    'Scenario 2: Two scenarios are named "bands". Rename one.',
  );
  expect(plain(() => checkRules({ mechanism: 'top-trading-cycles', sharedCapacity: {} }))).toMatch(
    /^Shared capacity: .* or remove this rule\.$/,
  );
  const problem = { place: { key: 'groups.Low income' }, cause: '', remedy: msg('paidSeats.useTruthTelling') };
  expect(say(problemInWindow(problem))).toBe(
    'The group “Low income”: Use the method “Take the lists at face value”, since such lists can be honest, or remove “choices tried before paying”.',
  );
  expect(resultName({ kind: 'dry-run', name: 'Tastes' })).toBe('The dry run of “Tastes”');
});
