import { estimatorFor } from '../../models/registry';
import type { Named } from '../../models/world';
import { mean } from '../../numerics/summary';
import { decimal } from '../../text/format';
import { joined, msg, type Text } from '../../text/message';
import type { DryRunResult, Recovery } from './result';
import { quickFitOf, worldFor, type Attempt, type DryRunInput, type Trial } from './trial';

/** The chance that a sound estimator has any of its numbers called off. */
const FALSE_ALARM = 0.05;
/** Intervals that hold the truth this often are good enough. */
const FAIR_COVERAGE = 0.9;

/** The chance that intervals with fair coverage would miss at least this often. */
function chanceOfMissing(misses: number, count: number): number {
  let [term, below] = [FAIR_COVERAGE ** count, 0];
  for (let k = 0; k < misses; k++) {
    below += term;
    term *= ((count - k) * (1 - FAIR_COVERAGE)) / ((k + 1) * FAIR_COVERAGE);
  }
  return 1 - below;
}

/** `among` is how many numbers are judged, each of which is a chance of a false alarm. */
export function recoveryOf(attempts: Attempt[], among: number): Recovery {
  const markets = attempts.length;
  // A share that is the same in every draw can differ from itself by rounding.
  const covered = attempts.filter(({ low, high, truth }) => low - 1e-9 <= truth && truth <= high + 1e-9).length;
  const signed = attempts.filter(({ low, high, truth }) => low * truth > 0 && high * truth > 0).length;
  const isZero = attempts.every(({ truth }) => truth === 0);
  const chance = chanceOfMissing(markets - covered, markets);
  const missing = chance < FALSE_ALARM / among ? 'off' : chance < FALSE_ALARM ? 'doubtful' : undefined;
  return {
    markets,
    truth: mean(attempts.map(({ truth }) => truth)),
    estimate: mean(attempts.map((one) => one.mean)),
    error: Math.sqrt(mean(attempts.map((one) => (one.mean - one.truth) ** 2))),
    covered,
    signed,
    grade: missing ?? (2 * signed < markets && !isZero ? 'vague' : 'recovered'),
  };
}

function verdictOf(all: Recovery[], fitted: number, markets: number): Text {
  if (all.length === 0) return msg('dryRun.noneSimulatedMarkets', { markets });
  const total = (of: 'covered' | 'markets'): number => all.reduce((sum, one) => sum + one[of], 0);
  const count = (grade: Recovery['grade']): number => all.filter((one) => one.grade === grade).length;
  const doubts = [
    count('off') > 0 && msg('dryRun.intervalsMissToo', { count: count('off'), numbers: decimal(all.length) }),
    count('doubtful') > 0 && msg('dryRun.theyMayMiss', { count: decimal(count('doubtful')) }),
    count('vague') > 0 && msg('dryRun.numberNumbersEven', { count: count('vague'), numbers: decimal(all.length) }),
  ].filter(Boolean);
  const held = msg('dryRun.simulatedMarketMarkets', {
    count: decimal(fitted),
    total: decimal(total('covered')),
    total2: decimal(total('markets')),
  });
  return joined([held, ...(doubts.length > 0 ? doubts : [msg('dryRun.noNumberStood')])], ' ');
}

export function dryRunResult(input: DryRunInput, trials: Trial[]): DryRunResult {
  const { model, scenario } = input;
  const { truth, conduct } = worldFor(input);
  const keyOf = ({ side, term, level }: Named): string => JSON.stringify([side, term, level]);
  const estimates = Map.groupBy(
    trials.flatMap((trial) => trial.coefficients),
    keyOf,
  );
  const known = truth.filter((one) => estimates.has(keyOf(one)));
  const attempts = [
    ...Map.groupBy(
      trials.flatMap((trial) => trial.effects?.attempts ?? []),
      ({ group, measure }) => `${measure} ${group}`,
    ).values(),
  ];
  const among = known.length + attempts.length;
  const coefficients = known.map(({ value, ...named }) => ({
    ...named,
    ...recoveryOf(
      estimates.get(keyOf(named))!.map((one) => ({ ...one, truth: value })),
      among,
    ),
  }));
  const effects = attempts.map((own) => {
    const [{ group, students, measure }] = own;
    return { group, students, measure, ...recoveryOf(own, among) };
  });
  const unit = trials.find((trial) => trial.effects)?.effects?.unit;
  const failures = trials.flatMap(({ failure }) => failure ?? []);
  const all = [...coefficients, ...effects];
  const verdict = verdictOf(all, trials.length - failures.length, trials.length);
  const messages = [
    failures.length > 0 &&
      msg('dryRun.marketMarketsGave', {
        count: failures.length,
        markets: decimal(trials.length),
        failure: failures[0],
      }),
    all.some(({ grade }) => grade === 'off') && verdict,
  ];
  return {
    name: model.name,
    estimator: model.estimator,
    verdict,
    markets: trials.length,
    fitted: trials.length - failures.length,
    basis: estimatorFor(model).dryRun?.shortcut ? 'best-fit' : 'estimates',
    given: model.dryRun?.truth?.length ?? 0,
    setting: msg('dryRun.saveTimeEach', { conduct, ifTo: !!quickFitOf(model) }),
    coefficients,
    policy: scenario && unit && { scenario: scenario.name, unit, effects },
    warnings: messages.flatMap((text) =>
      text ? [{ code: 'dry-run', message: msg('dryRun.dryRun', { model: model.name, text }) }] : [],
    ),
  };
}
