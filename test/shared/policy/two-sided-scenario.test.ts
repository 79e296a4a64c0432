import { readBy } from '../../support/reading';
import { scenarioBlocks } from '@shared/analyses/scenario/describe';
import { comparisonBlocks } from '@shared/analyses/scenario/describe/comparison';
import { findMode } from '@shared/models/two-sided/mode';
import { likelihoodOf } from '@shared/models/two-sided/prepared';
import { mean } from '@shared/numerics/summary';
import { prepareSimulation } from '@shared/policy/simulate';
import { summarise } from '@shared/policy/summarise';
import { describe, expect, it } from 'vitest';
import { inputOf, smallTown } from '../../support/two-sided';

const town = smallTown(1);
const { market, model } = inputOf(town);
const { parameters } = findMode(likelihoodOf({ market, model, seed: 1 }), () => {});

function run(changes, converged = true) {
  const input = {
    market,
    seed: 1,
    groups: { low: 'score < 0', high: 'score >= 0' },
    scenario: { name: 'test', model: model.name, ...changes },
    fitted: { model, state: { draws: [parameters], centre: parameters, converged } },
  };
  const simulation = prepareSimulation(input);
  return summarise(
    input,
    simulation,
    Array.from({ length: 40 }, (_, draw) => simulation.run(draw)),
  );
}

describe('scenarios on a two-sided model, in a study with no rules', () => {
  const result = run({ prioritise: 'low' });
  const residents = town.tables.students.filter(({ away }) => !away);

  it('moves seats to the prioritised group', () => {
    const { low, high } = result.groups;
    expect(result.unit).toBe('km');
    expect(low.welfare.low).toBeGreaterThan(0);
    expect(high.welfare.high).toBeLessThan(0);
    expect(low.enrolment[1].scenario.mean).toBeGreaterThan(low.enrolment[1].today.mean);
    expect(low.winners.mean + low.losers.mean + low.indifferent.mean).toBeCloseTo(1, 10);
    expect([low.appeal.length, high.appeal]).toEqual([2, undefined]);
  });

  it('describes today as the data does, leaving outsiders out', () => {
    const low = residents.filter(({ score }) => score < 0);
    const placed = low.filter(({ assigned }) => assigned);
    const peerMean = ({ assigned }) =>
      mean(residents.filter((other) => other.assigned === assigned).map(({ score }) => score));
    const { students, enrolment, peers } = result.groups.low;
    expect(students).toBe(low.length);
    // A draw can have a second stable matching, which students like better than the observed one.
    expect(result.baseline.agreement.mean).toBeGreaterThan(0.99);
    expect(enrolment[0].today.mean).toBeCloseTo(
      low.filter(({ assigned }) => assigned === 'Open').length / low.length,
      2,
    );
    expect(peers[0].today.mean).toBeCloseTo(mean(placed.map(peerMean)), 2);
  });

  it('holds a school that cannot select to its seats, by lottery', () => {
    const { groups, schools } = run({ seats: { Open: 5 } });
    // Students from outside the market can win some of the five, and are not counted.
    expect(schools.find(({ school }) => school === 'Open').intake.scenario.high).toBe(5);
    expect(groups.all.losers.low).toBeGreaterThan(0);
    for (const { intake, seats } of schools) expect(intake.today.high).toBeLessThanOrEqual(seats.today);
  });

  it("lifts students over a school's threshold by bonus points, and by a reserve as far as its seats", () => {
    const roomy = { addSeats: [{ seats: 1000 }] };
    const selecting = ({ schools }) =>
      schools.reduce(
        (sum, { intake, composition }, at) =>
          sum + market.schools.selects[at] * intake.scenario.mean * (composition[0].scenario?.mean ?? 0),
        0,
      );
    const [plain, first] = [run(roomy), run({ ...roomy, prioritise: 'low' })].map(selecting);
    const reserve = (seats) => selecting(run({ ...roomy, rules: { reserves: [{ students: 'low', seats }] } }));
    expect(first).toBeGreaterThan(plain + 5);
    expect(selecting(run({ ...roomy, bonus: [{ students: 'low', points: 100 }] }))).toBeCloseTo(first, 6);
    expect(reserve(900)).toBeCloseTo(first, 6);
    expect(reserve(1)).toBeLessThan(plain + 2);
  });

  it('sends students down their lists when a rule bars them from a school that cannot select', () => {
    const { enrolment, losers } = run({ rules: { eligibility: [{ students: 'high', schools: 'type == "public"' }] } })
      .groups.low;
    expect(enrolment[0].scenario.high).toBe(0);
    expect(enrolment[1].scenario.mean).toBeGreaterThan(enrolment[1].today.mean + 0.02);
    expect(losers.mean).toBeGreaterThanOrEqual(enrolment[0].today.mean);
  });

  it('states no finding and draws no chart from a model that has not converged', () => {
    const unsettled = run({ prioritise: 'low' }, false);
    expect(JSON.stringify(readBy(scenarioBlocks(result), 0))).toContain('get a school that they prefer');
    expect(JSON.stringify(readBy(scenarioBlocks(unsettled), 0))).not.toContain('get a school that they prefer');
    expect(comparisonBlocks([unsettled])).toEqual([]);
  });
});
