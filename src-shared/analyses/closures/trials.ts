import { coveredSchools } from '../../admission/rules/formulas';
import { distanceBetween } from '../../market/distance';
import { EVERYONE } from '../../market/input/outcomes-spec';
import { choiceSetOf, findInRow, type Market } from '../../market/market';
import type { Interval } from '../../numerics/summary';
import { Totals } from '../../policy/outcomes/totals';
import { measured } from '../../policy/scenario-result';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import { Baseline, prepareSimulation, type BaselineInput, type Simulation } from '../../policy/simulate';
import { resultOf } from '../../policy/summarise';
import { impossible, isImpossible, type Problem } from '../../text/errors';
import { decimal } from '../../text/format';
import { msg } from '../../text/message';
import type { Attempt } from '../scenario/draws';
import { endedBy, type ClosureOption, type ClosuresSpec, type Ending } from './spec';

/** Beyond this many, a ranking takes too long and is too long to read. */
const MOST_CANDIDATES = 300;

export function candidatesFor(market: Market, { schools, change }: ClosuresSpec): string[] {
  const covered = coveredSchools(market, schools);
  const ids = market.schools.ids.filter((_, school) => covered[school]);
  if (ids.length === 0) throw impossible(msg('closures.noSchoolCandidate'), msg('closures.chooseOtherSchools'));
  if (ids.length > MOST_CANDIDATES)
    throw impossible(
      msg('closures.thereCandidatesSeatwise', { count: decimal(ids.length), mostCandidates: MOST_CANDIDATES }),
      msg('closures.chooseFewerSchools'),
    );
  if (change === 'merge' && !market.schools.coordinates)
    throw impossible(msg('closures.schoolMergesInto'), msg('closures.giveEachLatitude'));
  return ids;
}

/** Each merges into the nearest school outside the set that its students could choose. Nothing, if one has none. */
export function endingOf(market: Market, { change }: ClosuresSpec, set: string[]): Ending | undefined {
  if (change !== 'merge') return { close: set };
  const {
    choiceSets,
    schools: { ids, coordinates },
  } = market;
  const km = distanceBetween(coordinates!, coordinates!);
  const merge = set.flatMap((id) => {
    const school = ids.indexOf(id);
    const student = choiceSets.setOf.findIndex((row) => findInRow(choiceSets, row, school) >= 0);
    const [into] = [...(student < 0 ? [] : choiceSetOf(market, student))]
      .filter((other) => !set.includes(ids[other]) && !Number.isNaN(km(school, other)))
      .sort((a, b) => km(school, a) - km(school, b));
    return into === undefined ? [] : { school: id, into: ids[into] };
  });
  return merge.length === set.length ? { merge } : undefined;
}

export interface Trial {
  /** The scenario's result, for its warnings, or why it cannot happen. */
  attempt: Attempt;
  option?: ClosureOption;
}

const baselines = new WeakMap<BaselineInput, Baseline>();

/** The options take turns on each draw, so that today's round is played once for all. */
export function tryEndings(
  input: BaselineInput,
  { scenarios, draws }: { scenarios: ScenarioSpec[]; draws: number },
): Trial[] {
  const baseline = baselines.get(input) ?? new Baseline(input);
  baselines.set(input, baseline);
  const { ids } = input.market.schools;
  const runs = scenarios.map((scenario) => ({
    scenario,
    ended: new Set(endedBy(scenario).map((id) => ids.indexOf(id))),
    totals: new Totals(draws),
    goneTo: new Map<number, number>(),
    simulation: undefined as Simulation | undefined,
    problem: undefined as Problem | undefined,
  }));
  for (let draw = 0; draw < draws; draw++) {
    for (const run of runs) {
      if (run.problem || run.simulation?.isCertain()) continue;
      try {
        run.simulation ??= prepareSimulation({ ...input, scenario: run.scenario }, baseline);
        const figures = run.simulation.run(draw, undefined, (today, after) =>
          today.admitted.matching.school.forEach((from, student) => {
            const to = after.admitted.matching.school[student];
            if (run.ended.has(from)) run.goneTo.set(to, (run.goneTo.get(to) ?? 0) + 1);
          }),
        );
        run.totals.add(Object.fromEntries(Object.entries(figures).filter(([name]) => !name.startsWith('school.'))));
      } catch (error) {
        if (!isImpossible(error)) throw error;
        run.problem = error.problem;
      }
    }
  }
  return runs.map(({ scenario, totals, goneTo, simulation, problem }) => {
    if (problem) return { attempt: { name: scenario.name, problem } };
    const summary = totals.summary();
    const attempt = resultOf({ ...input, scenario }, simulation!, summary, draws);
    const all = attempt.groups[EVERYONE];
    const times = (by: number, { mean, low, high }: Interval): Interval => ({
      mean: by * mean + 0,
      low: by * (by < 0 ? high : low) + 0,
      high: by * (by < 0 ? low : high) + 0,
    });
    const destinations = [...goneTo]
      .map(([school, count]) => ({ school: ids[school] ?? null, students: count / summary.draws }))
      .sort((a, b) => b.students - a.students);
    const option = {
      close: scenario.close,
      merge: scenario.merge,
      saving: times(-1, attempt.costs!.total.change!),
      worseOff: times(all.students, all.losers),
      unplaced: times(all.students, all.unplaced.change!),
      km: measured(all, { name: 'travel' })?.change,
      displaced: destinations.reduce((sum, { students }) => sum + students, 0),
      destinations,
    };
    return { attempt: { ...attempt, schools: undefined }, option };
  });
}

/** By the saving for each student who is worse off. An option that saves nothing goes last, the least costly first. */
export function rankedOptions(options: ClosureOption[]): ClosureOption[] {
  const merit = ({ saving, worseOff }: ClosureOption): number =>
    saving.mean > 0 ? saving.mean / worseOff.mean : saving.mean;
  const beats = (a: ClosureOption, b: ClosureOption): boolean => {
    const [more, less] = [a.saving.mean - b.saving.mean, b.worseOff.mean - a.worseOff.mean];
    return more >= 0 && less >= 0 && more + less > 0;
  };
  return options
    .toSorted((a, b) => merit(b) - merit(a) || b.saving.mean - a.saving.mean)
    .map((one) => ({ ...one, unbeaten: one.saving.mean > 0 && !options.some((other) => beats(other, one)) }));
}
