import { staysOpen } from '../behaviour/regime';
import type { Interval } from '../numerics/summary';
import { msg } from '../text/message';
import { aftermathOf, aftermathWarnings } from './aftermath';
import { levelMeasures } from './measures/registry';
import { appealIn } from './outcomes/appeal';
import { SPREAD } from './outcomes/gains';
import type { Lenses } from './outcomes/lenses';
import { cutoffKind, GROUPS_BY_SCHOOL, PEERS_BY_SCHOOL } from './outcomes/levels';
import { intervalIn, Totals, type Summary } from './outcomes/totals';
import type {
  BeforeAndAfter,
  Flow,
  Gains,
  GroupOutcome,
  ScenarioResult,
  SchoolOutcome,
  Spread,
} from './scenario-result';
import type { DrawOutcome, ScenarioInput, Simulation } from './simulate';
import { unansweredIn } from './unanswered';
import { MOSTLY_SETTLED, warningsOf } from './warnings';

const NONE: Interval = { mean: 0, low: 0, high: 0 };

function sides(summary: Summary, name: string, at = 0): Partial<BeforeAndAfter> {
  const [today, scenario, change] = ['today', 'scenario', 'change'].map((side) =>
    intervalIn(summary, `${name} ${side}`, at),
  );
  return { today, scenario, change };
}

function both(summary: Summary, name: string, at = 0): BeforeAndAfter | undefined {
  const { today, scenario, change } = sides(summary, name, at);
  return today && scenario && { today, scenario, change };
}

function gainsIn(summary: Summary, prefix: string, at: number): Gains | undefined {
  const [students, winners, losers, welfare, unvalued] = ['students', 'winners', 'losers', 'welfare', 'unvalued'].map(
    (name) => intervalIn(summary, prefix + name, at),
  );
  return (
    students &&
    winners &&
    losers && { students: Math.round(students.mean), winners, losers, welfare: unvalued?.mean ? undefined : welfare }
  );
}

function groupOutcome(
  summary: Summary,
  { types, peers, groups }: Lenses,
  group: number,
  adapted: boolean,
): GroupOutcome {
  const level = (name: string): BeforeAndAfter | undefined => both(summary, name, group);
  // A group that leaves altogether has a today, and nothing after.
  const always = (name: string): BeforeAndAfter =>
    level(name) ?? { today: sides(summary, name, group).today ?? NONE, scenario: NONE };
  const gains = gainsIn(summary, '', group) ?? { winners: NONE, losers: NONE, welfare: NONE };
  const spread = Object.fromEntries(SPREAD.map((name) => [name, intervalIn(summary, name, group)])) as Partial<Spread>;
  const applicants = level('applicants');
  const peerLevels = peers.flatMap(({ attribute }, k) => {
    const own = level(`peers ${k}`);
    return own ? { attribute, ...own } : [];
  });
  const levels = levelMeasures()
    .filter(({ needsAdapting }) => adapted || !needsAdapting)
    .map((measure) => [measure.name, (measure.always ? always : level)(measure.name)]);
  return {
    ...gains,
    students: groups[group].students,
    applicants: applicants?.change?.mean ? applicants : undefined,
    indifferent: intervalIn(summary, 'indifferent', group),
    spread: gains.welfare && spread.sd ? (spread as Spread) : undefined,
    welfareAsBranch: gains.welfare && intervalIn(summary, 'branch welfare', group, true),
    ...(Object.fromEntries(levels) as Pick<GroupOutcome, 'firstChoice' | 'unplaced'>),
    enrolment: types?.names.map((name, k) => ({ level: name, ...always(`enrolment ${k}`) })),
    peers: peerLevels.length > 0 ? peerLevels : undefined,
    appeal: appealIn(summary, group),
  };
}

function schoolOutcomes(summary: Summary, { baseline, regime }: Simulation, sameScale: boolean): SchoolOutcome[] {
  const { groups, peers } = baseline.lenses;
  const { ids, seats, coordinates } = regime.market.schools;
  const place = (value?: number): number | undefined => (Number.isFinite(value) ? value : undefined);
  // A school that is over its seats today has shown that it has the room.
  const offered = (side: string, at: number, count?: number): number | undefined =>
    count === undefined ? count : Math.max(count, intervalIn(summary, `school.seats ${side}`, at)?.mean ?? 0);
  return ids.map((school, at): SchoolOutcome => {
    const [cutoff, full] = [sides(summary, 'school.cutoff', at), sides(summary, 'school.full', at)];
    return {
      school,
      lat: place(coordinates?.lat.values[at]),
      lon: place(coordinates?.lon.values[at]),
      seats: {
        today: offered('today', at, baseline.regime.market.schools.seats?.[at]),
        scenario: staysOpen(regime, at) ? offered('scenario', at, seats?.[at]) : undefined,
      },
      intake: both(summary, 'school.intake', at) ?? { today: NONE, scenario: NONE },
      cutoff: sameScale ? cutoff : { ...cutoff, change: undefined },
      full: { today: full.today?.mean ?? 0, scenario: full.scenario?.mean ?? 0 },
      composition: groups
        .slice(1, GROUPS_BY_SCHOOL + 1)
        .flatMap(({ name, students }, k) =>
          students > 0 ? { group: name, ...sides(summary, `school.share ${k}`, at) } : [],
        ),
      peers:
        peers.length > 0
          ? peers.slice(0, PEERS_BY_SCHOOL).map(({ attribute }, k) => ({
              attribute,
              mean: sides(summary, `school.mean ${k}`, at),
              sd: sides(summary, `school.sd ${k}`, at),
            }))
          : undefined,
      revenue: both(summary, 'school.revenue', at),
    };
  });
}

function flowsIn(summary: Summary, { types }: Lenses): Flow[] | undefined {
  const names = types && [...types.names, null];
  return names?.flatMap((from, row) =>
    names.map((to, column) => ({
      from,
      to,
      students: intervalIn(summary, 'flows', row * names.length + column) ?? NONE,
    })),
  );
}

/** `draws` can exceed the summary's own where all draws are the same. */
export function resultOf(
  { market, scenario }: ScenarioInput,
  simulation: Simulation,
  summary: Summary,
  draws = summary.draws,
): ScenarioResult {
  const { baseline, regime, conduct } = simulation;
  const { lenses, source } = baseline;
  const { groups, deciles, areas } = lenses;
  const means = (name: string): number[] | undefined => summary.figures[name] && [...summary.figures[name].mean];
  const [
    search,
    peers,
    [favourites] = [],
    [valuesFees, modelled, trustsLists, unranked, knowsKinds, tried, relisted] = [],
  ] = ['equilibrium', 'peerEffects', 'favourites', 'facts'].map(means);
  const cutoffs = { today: cutoffKind(baseline.regime, !!modelled), scenario: cutoffKind(regime, !!modelled) };
  const agreement = intervalIn(summary, 'agreement');
  const spared = intervalIn(summary, 'spared scenario');
  const asSubmitted = conduct.behaviour === 'unchanged' || (!search && trustsLists && !relisted);
  const adapted = !!search || favourites < 1 || (!!source.misjudges && conduct.behaviour === 'adapt');
  const result: ScenarioResult = {
    name: scenario.name,
    spec: scenario,
    draws,
    converged: [search, peers].some((one) => one && one[0] < MOSTLY_SETTLED) ? false : source.converged,
    unit: scenario.welfareIn ?? source.unit,
    behaviour: adapted ? 'adapted-lists' : asSubmitted ? 'submitted-lists' : 'truthful-lists',
    listFavourites: favourites,
    equilibrium: search && { settled: search[0], rounds: search[1], regret: search[2] },
    peerEffects: peers && { settled: peers[0], rounds: peers[1] },
    baseline: agreement && { against: market.students.assigned ? 'observed' : 'replay', agreement },
    groups: Object.fromEntries(
      groups.flatMap(({ name, students }, group) =>
        students > 0 ? [[name, groupOutcome(summary, lenses, group, !!search)]] : [],
      ),
    ),
    deciles: deciles?.names.flatMap((_, at) => {
      const gains = gainsIn(summary, 'decile.', at);
      return gains ? { decile: at + 1, ...gains } : [];
    }),
    areas: areas?.names.flatMap((area, at) => {
      const [gains, centre] = [gainsIn(summary, 'area.', at), areas.centres?.[at]];
      return gains ? { area, ...(Number.isFinite(centre?.lat) && centre), ...gains } : [];
    }),
    squareKm: areas?.squareKm,
    strategic: adapted ? gainsIn(summary, 'sincere.', 0) : undefined,
    sincere: adapted ? gainsIn(summary, 'sincere.', 1) : undefined,
    cutoffs,
    schools: schoolOutcomes(summary, simulation, cutoffs.today === cutoffs.scenario),
    flows: flowsIn(summary, lenses),
    revenue: both(summary, 'revenue'),
    voucherCost: spared?.mean ? spared : undefined,
    ...aftermathOf(simulation, summary),
    warnings: [],
  };
  const facts = {
    valuesFees: !!valuesFees,
    trustsLists: !!trustsLists,
    unranked,
    searchCut: !!search?.[3],
    astray: means('astray')?.[0],
    untried: !!knowsKinds && !tried,
  };
  const warnings = [
    ...source.warnings,
    ...warningsOf(simulation, result, facts),
    ...aftermathWarnings(simulation, result),
  ];
  const unanswered = unansweredIn(simulation, result, !!knowsKinds);
  if (unanswered)
    warnings.unshift({
      code: 'cannot-answer',
      message: msg('policy.scenario', { scenario: result.name, unanswered: unanswered.text }),
    });
  return { ...result, ...(unanswered?.wholly && { converged: false, unanswered: true }), warnings };
}

/** `outcomes` must be in draw order, so that sums do not depend on which worker finished first. */
export function summarise(input: ScenarioInput, simulation: Simulation, outcomes: DrawOutcome[]): ScenarioResult {
  const totals = new Totals(outcomes.length);
  for (const outcome of outcomes) totals.add(outcome);
  return resultOf(input, simulation, totals.summary());
}
