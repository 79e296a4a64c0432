import { describe, expect, it } from 'vitest';
import { findMode } from '@shared/estimation/two-sided/mode';
import { likelihoodOf } from '@shared/estimation/two-sided/prepared';
import { prepareSimulation } from '@shared/policy/simulate';
import { summarise } from '@shared/policy/summarise';
import { scenarioBlocks } from '@shared/presentation/scenario';
import { comparisonBlocks } from '@shared/presentation/scenario/comparison';
import { mean } from '@shared/numerics/summary';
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

  it('changes nothing by cutting the seats of a school that cannot select, and says so', () => {
    const { groups, warnings } = run({ seats: { Open: 1 } });
    expect([groups.all.winners.high, groups.all.losers.high]).toEqual([0, 0]);
    expect(warnings.map(({ code }) => code)).toEqual(['seats-ignored']);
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
    expect(JSON.stringify(scenarioBlocks(result))).toContain('get a school that they prefer');
    expect(JSON.stringify(scenarioBlocks(unsettled))).not.toContain('get a school that they prefer');
    expect(comparisonBlocks([unsettled])).toEqual([]);
  });
});
