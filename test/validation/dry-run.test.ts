import { enrolmentExample } from '@shared/examples/enrolment';
import { sixSchoolsExample } from '@shared/examples/six-schools';
import { expect, test } from 'vitest';
import { solvedPaidCity } from '../oracles/paid-equilibrium';
import { playYear } from '../oracles/strategic-play';
import { skewedMarket } from '../support/derivatives';
import { startSession } from '../support/session';
import { confounded } from '../support/small-markets';
import { quickBeliefs, smallDistrict, strategicStudy } from '../support/strategic';
import { smallTown } from '../support/two-sided';
import { openExample } from '../support/two-sided-project';

const MARKETS = 10;

const town = () => enrolmentExample(smallTown(1, { students: 1000 }), { groups: { Girls: 'female' } });
const girlsFirst = { prioritise: 'Girls' };

function unlimited() {
  const { files, study } = sixSchoolsExample();
  return { files, study: { ...study, rules: { mechanism: 'deferred-acceptance' } } };
}

function tactics() {
  const district = smallDistrict({ students: 800 });
  return strategicStudy(district, [playYear(district, quickBeliefs(district), 1)], { resamples: 200 });
}

function derivatives() {
  const market = skewedMarket(1, { students: 3000 });
  const model = {
    ...market.model,
    name: 'd',
    estimator: 'average-derivative',
    excluded: { student: 'y', school: 'w' },
    resamples: 299,
  };
  return enrolmentExample({ ...market, model }, {});
}

async function dryRun({ files, study }, estimator, scenario, dryRun = {}) {
  const model = study.models.find((one) => one.estimator === estimator);
  const compute = await openExample(startSession().session, {
    files,
    study: {
      ...study,
      models: [{ ...model, dryRun: { markets: MARKETS, scenario: scenario && 'Policy', ...dryRun } }],
      scenarios: scenario ? [{ name: 'Policy', model: model.name, ...scenario }] : [],
    },
  });
  const result = await compute('dry-run', model.name);
  const effects = result.policy?.effects ?? [];
  const share = (rows) =>
    rows.reduce((sum, one) => sum + one.covered, 0) / rows.reduce((sum, one) => sum + one.markets, 0);
  const line = ({ term, level, group, measure, truth, estimate, error, covered, grade }) =>
    `  ${term ?? group} ${level ?? measure ?? ''}: ${[truth, estimate, error].map((x) => x.toPrecision(3)).join(', ')}; ${covered} held, ${grade}`;
  const coverage = { coefficients: share(result.coefficients), effects: share(effects) };
  console.log(
    [
      estimator,
      JSON.stringify(coverage),
      ...[...result.coefficients, ...effects].map(line),
      ...result.warnings.map((w) => w.message),
    ].join('\n'),
  );
  expect(effects.length > 0).toBe(scenario !== undefined);
  return { ...result, coverage };
}

test.each([
  ['truth-telling', '', unlimited, { prioritise: 'Lower ability' }],
  ['stability', '', unlimited, { prioritise: 'Lower ability' }],
  ['undominated', '', sixSchoolsExample],
  ['two-sided', '', town, girlsFirst],
  ['two-sided', 'from best fits', town, girlsFirst, { quick: true, markets: 40 }],
  ['two-sided', 'with a control function', () => enrolmentExample({ ...confounded(1), model: { ...confounded(1).model, endogenous: 'z', instruments: 't' } }, {}), { seats: { C1: 500 } }, { quick: true }],
  ['average-derivative', '', derivatives],
  ['strategic', '', tactics, { prioritise: 'Free lunch', draws: 20 }],
  ['paid-seats', '', () => solvedPaidCity({ students: 800, schools: 6 }), { rules: { mechanism: 'deferred-acceptance', paidSeats: null, bands: null, listLimit: null }, draws: 20 }],
])('a dry run of %s %s recovers what it planted', async (estimator, _, example, scenario, options) => {
  const { fitted, markets, coverage } = await dryRun(example(), estimator, scenario, options);
  expect(fitted).toBeGreaterThanOrEqual(0.9 * markets);
  // A market's numbers move together, so this is about three standard errors below 95%.
  expect(coverage.coefficients).toBeGreaterThan(0.8);
  if (scenario) expect(coverage.effects).toBeGreaterThan(0.8);
}); // prettier-ignore

test('a dry run shows that lists taken at face value mislead when families play a short list', async () => {
  const { files, study } = sixSchoolsExample();
  const short = { files, study: { ...study, rules: { ...study.rules, listLimit: 2 } } };
  const { coefficients } = await dryRun(short, 'truth-telling', undefined, { behaviour: 'adapt' });
  expect(coefficients.filter(({ grade }) => grade === 'off').length).toBeGreaterThan(2);
});
