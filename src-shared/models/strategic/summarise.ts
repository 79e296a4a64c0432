import { groupsOf, type Group } from '../../behaviour/chances/groups';
import { intervalOf, mean, type Interval } from '../../numerics/summary';
import { asTyped } from '../../text/cells';
import type { Warning } from '../../text/errors';
import { listed, msg, type Text } from '../../text/message';
import type { Coefficient } from '../result';
import type { Sample } from '../sampling/chains';
import { pooledDraws, posteriorSummary, samplingResult, samplingWarnings, verdictOf } from '../sampling/summarise';
import { spreadOf, widened, type Replicate } from './bootstrap';
import { noisyChances } from './cautions';
import { layoutOf, type Input } from './layout';
import { isCompared, type Outcome } from './outcomes';
import { quantitiesOf, type Quantity } from './probit/parameters';
import type { GroupShare, MechanismComparison, StrategicDetails, StrategicResult } from './result';

const SHARE: [number, number] = [0, 1];
/** When the shocks' size is known no better than this, the numeraire's own effect is not clearly there. */
const VAGUE_SCALE = 0.25;

export interface Findings extends Pick<StrategicDetails, 'chances' | 'unjustified' | 'replicateSeconds'> {
  warnings: Warning[];
  sample: Sample;
  cellOf?: Int32Array;
  /** A row a posterior draw. */
  outcomes: Outcome[][];
  replicates: Replicate[];
  firstChoices?: StrategicResult['firstChoices'];
}

function labelOf(quantity: Quantity): Text {
  if (quantity.kind === 'correlation') return msg('strategic.correlation', { between: listed(quantity.between) });
  if (quantity.kind === 'sd') return msg('strategic.spreadTastes', { level: quantity.level });
  return quantity.level === undefined ? quantity.term : `${quantity.term}: ${quantity.level}`;
}

/**
 * With `sincereBy`, a group's share is that of its cells, weighted by their students. The cells' shares end each draw.
 * With one cell it is the share of the group's own families that each draw takes to be sincere.
 */
function sincereShares(
  { sample, replicates, outcomes }: Findings,
  cellOf: Int32Array,
  groups: Group[],
  first: number,
): GroupShare[] {
  const cells = sample.draws.slice(first).map(pooledDraws);
  return groups.map(({ name, members }, row) => {
    const counts = cells.map(() => 0);
    members.forEach((member, student) => (counts[cellOf[student]] += member));
    const students = counts.reduce((sum, count) => sum + count);
    const over = (shareIn: (cell: number) => number): number =>
      counts.reduce((sum, count, cell) => sum + count * shareIn(cell), 0) / students;
    const counted = row > 0 && cells.length === 1 && outcomes.length > 0;
    const draws = counted
      ? outcomes.map((draw) => draw[row].sincere / (draw[row].students || 1))
      : cells[0].map((_, draw) => over((cell) => cells[cell][draw]));
    const again = replicates.map(({ centre }) => over((cell) => centre[first + cell]));
    return { group: name, students, share: widened(intervalOf(draws), again, SHARE) };
  });
}

function outcomeResults(
  { outcomes, replicates }: Findings,
  groups: Group[],
): Required<Pick<StrategicDetails, 'firstNotFavourite' | 'comparison'>> {
  const ratio = (row: number, part: keyof Outcome, whole: keyof Outcome = 'students'): Interval => {
    const each = (draws: Outcome[][]): number[] => draws.map((draw) => draw[row][part] / (draw[row][whole] || 1));
    const again = replicates.map((replicate) => mean(each(replicate.outcomes)));
    return widened(intervalOf(each(outcomes)), again, part === 'gain' ? undefined : SHARE);
  };
  const comparison = outcomes[0].map((_, row): MechanismComparison => ({
    name:
      groups[row]?.name ??
      (row === groups.length ? msg('strategic.sincereFamilies') : msg('strategic.strategicFamilies')),
    kind: row === 0 ? 'all' : row < groups.length ? 'group' : 'behaviour',
    students: mean(outcomes.map((draw) => draw[row].students)),
    gain: ratio(row, 'gain'),
    winners: ratio(row, 'winners'),
    losers: ratio(row, 'losers'),
    favouriteToday: ratio(row, 'favouriteToday').mean,
    favouriteAfter: ratio(row, 'favouriteAfter').mean,
  }));
  const firstNotFavourite = groups.map(({ name }, row) => {
    return { group: name, students: outcomes[0][row].listing, share: ratio(row, 'notFavourite', 'listing') };
  });
  return { comparison, firstNotFavourite };
}

export function resultOf(input: Input, findings: Findings): StrategicResult {
  const { model, market } = input;
  const { sample, cellOf, replicates, outcomes, chances, unjustified, replicateSeconds } = findings;
  const layout = layoutOf(input);
  const { numeraire, summaries } = layout.terms;
  const groups = groupsOf(market, input.groups);
  const quantities = quantitiesOf(layout);
  const coefficients: Coefficient[] = [];
  const correlations: StrategicDetails['correlations'] = [];
  quantities.forEach((quantity, k) => {
    const { estimate, se, low, high, ...mixing } = posteriorSummary(sample, k);
    const again = replicates.map(({ centre }) => centre[k]);
    const bounds = { slope: undefined, sd: [0, Infinity], correlation: [-1, 1] }[quantity.kind] as
      [number, number] | undefined;
    const interval = widened({ mean: estimate, low, high }, again, bounds);
    if (quantity.kind === 'correlation') return void correlations.push({ between: quantity.between, ...interval });
    const { kind, ...named } = quantity;
    const numbers = {
      estimate,
      se: Math.max(se, spreadOf(again) || 0),
      low: interval.low,
      high: interval.high,
      ...mixing,
    };
    coefficients.push({ side: kind === 'sd' ? 'scale' : 'student', term: 'sd', ...named, ...numbers });
  });

  const labels = sample.draws.map((_, k) =>
    quantities[k] ? labelOf(quantities[k]) : msg('strategic.sincereShare', { k: k - quantities.length + 1 }),
  );
  const sampling = samplingResult(sample, 'gibbs', labels);
  const { converged } = sample;
  const vague = coefficients.every(({ side, estimate, se }) => side !== 'scale' || se > VAGUE_SCALE * estimate);
  const weak = msg('strategic.listsDoNot', { formula: asTyped(numeraire.formula) });
  const warnings = [
    ...samplingWarnings(converged, sampling),
    ...(vague ? [{ code: 'not-identified', message: weak }] : []),
    ...(replicates.length > 0 ? [] : noisyChances(layout)),
    ...findings.warnings,
  ];
  const { comparison, firstNotFavourite } =
    outcomes.length > 0 ? outcomeResults(findings, groups) : ({} as Partial<StrategicDetails>);
  const slopes = coefficients.filter(({ side }) => side === 'student');
  return {
    name: model.name,
    estimator: model.estimator,
    converged,
    verdict: verdictOf(converged, sampling),
    students: layout.cohorts.reduce(
      (sum, { students }, cohort) => sum + (layout.informs[cohort] ? students.length : 0),
      0,
    ),
    coefficients,
    terms: summaries,
    willingnessToTravel: numeraire.distance
      ? slopes.map(({ term, level, estimate, low, high }) => ({ term, level, estimate, low, high }))
      : undefined,
    sampling,
    firstChoices: findings.firstChoices,
    strategic: {
      beliefs: layout.beliefs,
      numeraire: numeraire.formula,
      inKm: numeraire.distance,
      rounds: layout.informs.filter(Boolean).length,
      chances,
      unjustified,
      firstNotFavourite: layout.beliefs === 'truthful' ? undefined : firstNotFavourite,
      sincere: cellOf && sincereShares(findings, cellOf, groups, quantities.length),
      correlations,
      comparison: isCompared(layout) ? comparison : undefined,
      bootstrap: replicates.length > 0 ? { replicates: replicates.length } : undefined,
      replicateSeconds,
    },
    warnings: warnings.map(({ code, message }) => ({
      code,
      message: msg('strategic.model', { model: model.name, message }),
    })),
  };
}
