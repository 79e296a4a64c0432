import { scenarioBlocks } from '@shared/analyses/scenario/describe';
import { districtExample, SIX_SCHOOL_TASTES } from '@shared/examples/six-schools';
import { expect, test } from 'vitest';
import { readBy } from '../support/reading';
import { playDistrict } from '../oracles/six-schools';
import { playYear } from '../oracles/strategic-play';
import { importedPaidCity } from '../support/paid-city';
import * as strategic from '../support/strategic';
import { fit, marketOf, problemOf, simulate } from '../support/studies';
import * as twoSided from '../support/two-sided';

async function logit(estimator, options) {
  const { study, files } = districtExample(playDistrict(500, 1));
  const market = marketOf(study.data, files);
  const fitted = await fit(market, { estimator, student: Object.keys(SIX_SCHOOL_TASTES), ...options }, 1, study.rules);
  return { market, rules: study.rules, fitted, group: 'ability < 0.5' };
}

async function sampled(input, fitInline, group) {
  return { ...input, group, fitted: { model: input.model, state: (await fitInline(input)).state } };
}

const ESTIMATORS = {
  'truth-telling': () => logit('truth-telling'),
  stability: () => logit('stability'),
  undominated: () => logit('undominated', { instruments: ['ability'] }),
  'two-sided': () =>
    sampled(twoSided.inputOf(twoSided.smallTown(1, { students: 600 })), twoSided.fitInline, 'score < 0'),
  strategic() {
    const district = strategic.smallDistrict();
    const year = playYear(district, strategic.quickBeliefs(district), 1);
    return sampled(
      strategic.inputOf(strategic.strategicStudy(district, [year])),
      strategic.fitInline,
      'free_lunch == 1',
    );
  },
  async 'paid-seats'() {
    const city = importedPaidCity({ students: 800 });
    return { market: city.market, rules: city.rules, fitted: await city.fit(), group: 'low_income == 1' };
  },
};

/** Each lever, with the way that it must move the group's welfare where that is plain. Criteria take no bonus points. */
function leversFor({ schools: { ids } }, rules) {
  const paid = { mechanism: 'paid-seats-stable', paidSeats: { share: 0.2, fees: [1] }, bands: null, reserves: null };
  const plain = (mechanism) => ({ rules: { mechanism, paidSeats: null, bands: null } });
  return [
    [plain('deferred-acceptance')],
    [plain('immediate-acceptance')],
    [plain('top-trading-cycles')],
    [{ rules: { listLimit: 1 } }],
    [{ rules: { lottery: 'per-school' } }],
    [{ rules: paid }],
    [{ applicationCost: 0.3 }],
    [{ prioritise: 'g' }, 1],
    [{ bonus: [{ students: 'g', points: 100 }] }, rules?.priorities?.[0].criteria ? undefined : 1],
    [{ rules: { ...plain('deferred-acceptance').rules, reserves: [{ students: 'g', share: 0.9 }] } }],
    [{ rules: { ...plain('deferred-acceptance').rules, caps: [{ students: 'g', share: 0.1 }] } }, -1],
    [{ endSelection: {} }],
    [{ addSeats: [{ share: 0.5 }] }, 1],
    [{ open: [{ school: 'New', like: ids[0] }] }, 1],
    [{ close: [ids[0]] }, -1],
    [{ merge: [{ school: ids[0], into: ids[1] }] }],
    [{ attributes: [{ attribute: 'distance', add: -1, students: 'g' }] }, 1],
    [{ attributes: [{ attribute: 'distance', add: 0 }] }, 0],
    [{ applicants: [{ change: 0.5 }] }, -1],
    [{ applicants: [{ change: -0.3 }] }, 1],
    [{ rules: { listLimit: 1 }, sincere: 0.5 }],
    [{ rules: { listLimit: 1 }, behaviour: 'truthful' }],
    [{}, 0],
  ];
}

test.each(Object.keys(ESTIMATORS))('every lever works with %s, or says why it cannot', async (estimator) => {
  const { market, rules, fitted, group } = await ESTIMATORS[estimator]();
  const setting = { rules, fitted, groups: { g: group }, draws: 5 };
  const lines = leversFor(market, rules).map(([scenario, sign]) => {
    const lever = JSON.stringify(scenario);
    const run = () => simulate(market, { ...scenario, model: 'model' }, setting);
    let result;
    try {
      result = run();
    } catch {
      const { code, message } = problemOf(run);
      expect
        .soft([code, sign], lever)
        .toEqual([expect.stringMatching(/impossible-scenario|contradictory-rules/), undefined]);
      return `${lever}: ${message}`;
    }
    const { mean } = result.groups.g.welfare;
    if (sign !== undefined) expect.soft(Math.sign(mean), lever).toBe(sign);
    for (const threshold of [0, 10])
      expect.soft(JSON.stringify(readBy(scenarioBlocks(result), threshold)), lever).not.toMatch(/NaN|undefined|∞/);
    return `${lever}: ${mean.toFixed(3)} ${result.unit}, ${result.behaviour}, settled ${result.equilibrium?.settled ?? '-'}`;
  });
  console.log(`${estimator}\n${lines.join('\n')}`);
});
