import { inEnglish } from '@shared/text/printer';
import { dialLabel } from '@shared/analyses/exploration/describe/words';
import { dialsOf, turned, withDial } from '@shared/analyses/exploration/dials';
import { describeScenario } from '@shared/policy/describe-scenario';
import { regimeOf } from '@shared/policy/regime';
import { droppedRules, rulesOfScenario } from '@shared/policy/rule-changes/changes';
import { same } from '@shared/settings/versions';
import { editStudy } from '@shared/study/editing/edit-study';
import { following, withRules } from '@shared/study/editing/scenario-rules';
import { parseStudy } from '@shared/study/study';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { marketFrom, problemOf, simulate } from '../../../support/studies';

const mechanism = 'deferred-acceptance';
const [POOR, RURAL, KIN] = ['poor', 'rural', 'kin'].map((students) => ({ students, share: 0.25 }));
const BLANK = { name: 'Test' };

/** A scenario made by editing today's rules in the window, and its rules once today's have been edited in turn. */
function afterEdits(rules, own, todays) {
  const today = { mechanism, ...rules };
  const scenario = withRules(today, BLANK, { ...today, ...own });
  const study = editStudy(parseStudy({ data: {}, rules: today, scenarios: [scenario] }), {
    rules: { ...today, ...todays },
  });
  return { scenario, later: study.scenarios[0], rules: rulesOfScenario(study.rules, study.scenarios[0]) };
}

test("an added reserve is all that a scenario holds, and it follows today's reserves", () => {
  const { scenario, rules } = afterEdits(
    { reserves: [POOR] },
    { reserves: [POOR, RURAL] },
    { reserves: [{ ...POOR, share: 0.5 }] },
  );
  expect(scenario).toEqual({ ...BLANK, addRules: { reserves: [RURAL] } });
  expect(rules.reserves).toEqual([{ ...POOR, share: 0.5 }, RURAL]);
  expect(afterEdits({}, { reserves: [RURAL] }, { reserves: [POOR] }).rules.reserves).toEqual([POOR, RURAL]);
});

test('a changed rule follows today in all but what the scenario changed', () => {
  const own = { reserves: [{ ...POOR, share: 0.4 }] };
  const after = (...reserves) => afterEdits({ reserves: [POOR] }, own, { reserves }).rules.reserves;
  expect(after({ students: 'very_poor', share: 0.1, kind: 'hard' })).toEqual([
    { students: 'very_poor', share: 0.4, kind: 'hard' },
  ]);
  expect(after({ students: 'poor', seats: 3 })).toEqual(own.reserves);
  expect(after(POOR, KIN)).toEqual([...own.reserves, KIN]);
  expect(after()).toEqual(own.reserves);

  const paid = (share, fees) => ({ paidSeats: { share, fees } });
  expect(afterEdits(paid(0.1, [5]), paid(0.3, [5]), paid(0.1, [8])).rules).toMatchObject(paid(0.3, [8]));
});

test("a criterion added in a scenario leaves today's others free to change", () => {
  const by = (...names) => ({ priorities: [{ criteria: names.map((name) => ({ by: name })) }] });
  expect(afterEdits(by('kin', 'near'), by('poor', 'kin', 'near'), by('kin', 'zone')).rules).toMatchObject(
    by('poor', 'kin', 'zone'),
  );
  expect(afterEdits(by('kin', 'near'), by('near', 'kin'), by('kin', 'near', 'age')).rules).toMatchObject(
    by('near', 'kin', 'age'),
  );
});

test('a removed rule stays removed, and no other goes with it', () => {
  const { scenario, rules } = afterEdits(
    { reserves: [POOR, RURAL] },
    { reserves: [RURAL] },
    { reserves: [{ ...POOR, share: 0.1 }, RURAL] },
  );
  expect(rules.reserves).toEqual([RURAL]);
  expect(describeScenario(scenario)).toBe(
    'What changes: no longer a soft reserve of 25% of seats for poor, filled before the open seats.',
  );
});

test('after any edits in a scenario, its rules are those that the analyst sees', () => {
  const rule = fc.record({ students: fc.constantFrom('a', 'b', 'c'), share: fc.constantFrom(0.1, 0.2) });
  const list = fc.array(rule, { maxLength: 3 });
  fc.assert(
    fc.property(list, fc.array(list, { maxLength: 4 }), (reserves, edits) => {
      const today = { mechanism, reserves };
      let scenario = BLANK;
      for (const wanted of edits) {
        scenario = withRules(today, scenario, { mechanism, reserves: wanted });
        expect(same(rulesOfScenario(today, scenario).reserves, wanted)).toBe(true);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a list under `rules` still replaces today's, says what goes, and can be made to follow", () => {
  const [today, scenario] = [
    { mechanism, reserves: [POOR] },
    { ...BLANK, rules: { reserves: [RURAL] } },
  ];
  expect(rulesOfScenario(today, scenario).reserves).toEqual([RURAL]);
  expect(describeScenario(scenario, droppedRules(today, scenario))).toMatch(/for rural.*; no longer .* for poor/);
  const frozen = { ...BLANK, rules: { reserves: [POOR, RURAL] } };
  expect(following(today, frozen, 'reserves')).toEqual({ ...BLANK, addRules: { reserves: [RURAL] } });
});

test('each number of a changed or added rule is one dial', () => {
  const today = { mechanism, reserves: [POOR, KIN] };
  const scenario = {
    ...BLANK,
    changeRules: { reserves: [{ from: POOR, to: { ...POOR, share: 0.4 } }] },
    addRules: { reserves: [RURAL] },
  };
  const shares = dialsOf(scenario, today).map(({ path }) => {
    const [base, dial] = withDial(scenario, today, path);
    return [
      inEnglish(dialLabel(path)),
      rulesOfScenario(today, turned(base, dial, 0)).reserves.map(({ share }) => share),
    ];
  });
  expect(Object.fromEntries(shares)).toEqual({
    'Changed reserve': [0, 0.25, 0.25],
    'Reserve 2': [0.4, 0, 0.25],
    'Added reserve': [0.4, 0.25, 0],
  });
});

// Four students want A's two seats. By lottery alone they go to 1 and 2.
const market = marketFrom({
  students: 'student,lottery,poor,rural,score\n1,1,0,0,1\n2,2,0,0,2\n3,3,1,0,3\n4,4,0,1,4',
  schools: 'school,seats\nA,2\nB,1',
  choices: 'student,school,rank\n1,A,1\n2,A,1\n3,A,1\n4,A,1',
});
const groups = Object.fromEntries(['poor', 'rural'].map((name) => [name, `${name} == 1`]));
const half = (students) => ({ students, share: 0.5 });

test("in a round, an added reserve keeps today's, and a list under `rules` does not", () => {
  const rules = { mechanism, reserves: [half('poor')] };
  const changes = (scenario) => {
    const outcome = simulate(market, scenario, { rules, groups, draws: 1 }).groups;
    return [outcome.poor.losers.mean, outcome.rural.winners.mean];
  };
  expect(changes({ addRules: { reserves: [half('rural')] } })).toEqual([0, 1]);
  expect(changes({ rules: { reserves: [half('rural')] } })).toEqual([1, 1]);
  expect(changes({ changeRules: { reserves: [{ from: half('poor'), to: null }] } })).toEqual([1, 0]);
});

test("ending selection ends today's priorities, although the scenario adds some for another school", () => {
  const rules = { mechanism, priorities: [{ criteria: [{ by: 'score' }] }] };
  const addRules = { priorities: [{ schools: 'school == "B"', criteria: [{ by: 'poor' }] }] };
  const { all } = simulate(market, { endSelection: {}, addRules }, { rules, groups, draws: 1 }).groups;
  expect([all.winners.mean, all.losers.mean]).toEqual([0.5, 0.5]);
});

test('a change to a rule that today lacks is refused by name', () => {
  const scenario = { ...BLANK, changeRules: { reserves: [{ from: POOR, to: null }] } };
  const { message } = problemOf(() =>
    regimeOf({ market, groups, seed: 1 }, { mechanism, reserves: [half('poor')] }, scenario),
  );
  expect(message).toContain("today's rules do not have: a soft reserve of 25% of seats for poor");
});
