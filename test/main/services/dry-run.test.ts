import { recoveryOf } from '@shared/analyses/dry-run/recovery';
import { simulatedMarket, worldFor } from '@shared/analyses/dry-run/trial';
import { syntheticCity } from '@shared/examples/city';
import { UNPLACED } from '@shared/market/market';
import { mean } from '@shared/numerics/summary';
import { describe, expect, it } from 'vitest';
import { pdfText, runStudy } from '../../support/cli';
import { startSession } from '../../support/session';
import { marketFrom } from '../../support/studies';
import { openExample } from '../../support/two-sided-project';

function cityWith(dryRun) {
  const { files, study } = syntheticCity(1, 500);
  const model = { name: 'Lists', estimator: 'truth-telling', student: ['distance', 'results', 'arts'], dryRun };
  const scenarios = [{ name: 'First', model: 'Lists', prioritise: 'Low income', draws: 20, behaviour: 'truthful' }];
  const groups = { 'Low income': 'low_income == 1' };
  return { files, study: { ...study, models: [model], groups, scenarios, explorations: [] } };
}

describe('a dry run', () => {
  it('recovers planted values and a policy effect from a study file, and reports them', async () => {
    const run = await runStudy(cityWith({ markets: 6, scenario: 'First', truth: [{ term: 'arts', value: -2 }] }));
    const { models, dryRuns } = run.results();
    const [{ coefficients, policy, fitted }] = dryRuns;
    expect(fitted).toBe(6);
    expect(coefficients.map(({ truth }) => truth)).toEqual([
      ...models[0].coefficients.slice(0, 2).map((one) => expect.closeTo(one.estimate, 9)),
      -2,
    ]);
    for (const one of coefficients) {
      expect(one).toMatchObject({ grade: 'recovered', signed: 6 });
      expect(one.error).toBeGreaterThan(0);
      expect(one.error / Math.abs(one.truth)).toBeLessThan(0.2);
    }
    const gain = policy.effects.find(({ group, measure }) => group === 'Low income' && measure === 'welfare');
    expect(gain.error).toBeGreaterThan(0);
    expect(gain.error / gain.truth).toBeLessThan(0.25);
    const report = await pdfText(run.output('report.pdf'));
    for (const text of ['Dry run: Lists', 'These markets are synthetic', 'Recovery of the effects of'])
      expect(report).toContain(text);
  });

  it('leaves its model current, follows a new name, and names a value that the model lacks', async () => {
    const { session, call, settled } = startSession();
    const compute = await openExample(session, cityWith({ markets: 2 }));
    await compute('dry-run', 'Lists');
    const [model] = session.project.study.models;
    const edit = (changes) => call('study.update', { models: [{ ...model, ...changes }], scenarios: [] });
    const states = async () =>
      (await settled()).results
        .filter(({ kind }) => kind !== 'replay')
        .map((one) => `${one.kind} ${one.name} ${!!one.version} ${one.outOfDate}`);
    await edit({ dryRun: { markets: 2, truth: [{ term: 'art', value: 1 }] } });
    expect(await states()).toEqual(['model Lists true false', 'dry-run Lists true true']);
    await expect(compute('dry-run', 'Lists')).rejects.toThrow(/"art".*Did you mean "arts"/);
    await edit({ name: 'Forms' });
    expect(await states()).toEqual(['model Forms true false', 'dry-run Forms true false']);
  });

  it('draws choices with the logit shares of the known values, in lists as long as the real ones', () => {
    const ids = Array.from({ length: 4000 }, (_, i) => `S${i}`);
    const market = marketFrom({
      schools: 'school,seats,arts\nA,100,1\nB,4000,0',
      students: ['student,assigned', ...ids.map((id) => `${id},B`)].join('\n'),
      choices: ['student,school,rank', ...ids.map((id) => `${id},B,1`)].join('\n'),
    });
    const model = { name: 'm', estimator: 'truth-telling', student: ['arts'], dryRun: {} };
    const basis = { terms: [], coefficients: [{ side: 'student', term: 'arts', estimate: Math.log(3) }] };
    const input = { market, model, basis, groups: {}, seed: 1, rules: { mechanism: 'deferred-acceptance' } };
    const { lists, students } = simulatedMarket(input, 0);
    expect(worldFor(input).conduct).toContain('as many schools as they really did');
    expect(lists.schools).toHaveLength(4000);
    expect(Math.abs(mean(lists.schools) - 0.25)).toBeLessThan(3 * Math.sqrt((0.25 * 0.75) / 4000));
    const at = (school) => students.assigned.filter((own) => own === school).length;
    expect([at(0), at(1), at(UNPLACED)]).toEqual(
      [100, 4000 * mean(lists.schools), 3900 - 4000 * mean(lists.schools)].map(Math.round),
    );
    expect(simulatedMarket(input, 0).lists).toEqual(lists);
    expect(simulatedMarket(input, 1).lists).not.toEqual(lists);
  });

  it.each([
    ['recovered', 0.5, 1],
    ['doubtful', 0.5, 4],
    ['off', 0.5, 7],
    ['vague', 2, 0],
  ])('grades a number as %s', (grade, reach, misses) => {
    const attempts = Array.from({ length: 10 }, (_, k) => (k < misses ? 4 : 1)).map((x) => ({
      truth: 1,
      mean: x,
      low: x - reach,
      high: x + reach,
    }));
    expect(recoveryOf(attempts, 10)).toMatchObject({
      grade,
      covered: 10 - misses,
      error: expect.closeTo(Math.sqrt(0.9 * misses), 9),
    });
  });
});
