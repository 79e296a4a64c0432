import { SHOW_ALL, type Privacy, type Shown } from '../../../document/privacy';
import { EVERYONE } from '../../../market/input/outcomes-spec';
import type { Interval } from '../../../numerics/summary';
import { leversIn } from '../../../policy/levers/registry';
import type { Measure } from '../../../policy/measures/measure';
import { MEASURES } from '../../../policy/measures/registry';
import type { ScenarioResult } from '../../../policy/scenario-result';
import { decimal, percent, plural, withInterval } from '../../../text/format';
import { shownGains, ShownGroups, type ShownGains, type ShownLevel } from './shown';
import { BEHAVIOUR_WORDS, formatsOf, gainFormat, groupLabel, isClear, UNITS, type Format } from './words';

export function unsettledPart({ equilibrium, peerEffects, warnings, unanswered, spec }: ScenarioResult): string {
  if (unanswered)
    return `${spec.model === undefined ? 'the submitted lists' : 'this model'} cannot answer the question`;
  const searched = (equilibrium || peerEffects) && !warnings.some(({ code }) => code === 'not-converged');
  return searched ? 'the equilibrium did not settle' : 'the model has not converged';
}

export function groupFinding(result: ScenarioResult, { students, winners, losers, welfare }: ShownGains): string {
  if (result.converged === false) return `no finding, because ${unsettledPart(result)}.`;
  if (students === null) return 'hidden, to protect a small number of pupils.';
  if (winners?.mean === 0 && losers?.mean === 0) return 'nobody gains or loses.';
  const share = (figure: Shown<Interval>): string => (figure ? percent(figure.mean) : 'an undisclosed share');
  // With a fee or a cost, a family can gain without moving.
  const revalued = leversIn(result.spec).some(({ lever }) => lever.revalues);
  const gain = revalued || result.revenue ? 'are better off' : 'get a school that they prefer';
  const moves =
    winners || losers
      ? `${share(winners)} ${gain} and ${share(losers)} do worse.`
      : 'the shares who gain and lose are hidden, to protect small counts.';
  if (!welfare) return moves;
  const unclear = welfare.low < 0 && welfare.high > 0 ? ', which could be a gain or a loss' : '';
  return `${moves} The average change is ${withInterval(welfare, gainFormat([result]))} ${UNITS[result.unit].short}${unclear}.`;
}

/** A sentence for each group, with all students first. */
export function scenarioFindings(result: ScenarioResult, privacy = SHOW_ALL): string[] {
  const { names, gains } = new ShownGroups(result, privacy);
  return names.map((name, at) => `${groupLabel(name)}: ${groupFinding(result, gains[at])}`);
}

/** Only a change whose direction is clear, and that shows in the printed digits, is worth a sentence. */
function moved(subject: string, level: ShownLevel | undefined, format: Format, unit = ''): string[] {
  const { today, scenario, change } = level ?? {};
  if (!today || !scenario || !change || !isClear(change) || format(today.mean) === format(scenario.mean)) return [];
  return [
    `${subject} ${change.mean > 0 ? 'rises' : 'falls'} from ${format(today.mean)} to ${withInterval(scenario, format)}${unit}.`,
  ];
}

/** For all students where there is such a figure, or else for each group. */
function measureFindings(measure: Measure, groups: ShownGroups): string[] {
  const { subject, unit } = measure;
  if (!subject) return [];
  const levels = groups.measure(measure);
  const after = (level?: ShownLevel): number => level?.scenario?.mean ?? NaN;
  // A group and all the others can have the same figure, which is said once.
  const isNew = (at: number): boolean =>
    levels.findIndex((other) => Math.abs(after(other) - after(levels[at])) < 1e-9) === at;
  return (levels[0] ? levels.slice(0, 1) : levels).flatMap((level, at) =>
    isNew(at) ? moved(subject(groups.names[at]), level, formatsOf(measure)[0], unit && ` ${unit}`) : [],
  );
}

function byIncome(result: ScenarioResult, privacy: Privacy): string[] {
  const { deciles = [], groups, unit } = result;
  if (deciles.length < 10) return [];
  const all = shownGains(deciles, groups[EVERYONE], privacy);
  const [poorest, richest] = [all[0].welfare, all[9].welfare];
  if (!poorest || !richest || !(poorest.low > richest.high || poorest.high < richest.low)) return [];
  const [first, last] = [poorest, richest].map((gain) => withInterval(gain, gainFormat([result])));
  return [
    `The poorest tenth fare ${poorest.mean > richest.mean ? 'better' : 'worse'} than the richest: ${first} against ${last} ${UNITS[unit].short}.`,
  ];
}

function asBranch(result: ScenarioResult): string[] {
  const { welfareAsBranch } = result.groups[EVERYONE];
  if (!welfareAsBranch) return [];
  return [
    `If families saw a new school as a mere branch of its model, the average change would be ${withInterval(welfareAsBranch, gainFormat([result]))} ${UNITS[result.unit].short}. The rest is only the worth of having something different to choose.`,
  ];
}

function feeSentence({ mean, low, high }: Interval): string {
  return mean > 0
    ? `Lowering some students' fees costs ${withInterval({ mean, low, high }, decimal)}.`
    : `Raising some students' fees brings in a further ${withInterval({ mean: -mean, low: -high, high: -low }, decimal)}.`;
}

/** What else changes, beyond who gains and loses. */
export function otherFindings(result: ScenarioResult, privacy = SHOW_ALL): string[] {
  if (result.converged === false) return [];
  const groups = new ShownGroups(result, privacy);
  const cost = groups.gains[0].welfare === null ? undefined : result.voucherCost;
  return [
    ...MEASURES.all.flatMap((measure) => measureFindings(measure, groups)),
    ...(groups.gains[0].welfare ? asBranch(result) : []),
    ...byIncome(result, privacy),
    ...moved("Schools' fee revenue", result.revenue, decimal),
    ...(cost ? [feeSentence(cost)] : []),
  ];
}

/** What families are assumed to do, which every result states. */
export function behaviourSentence({ behaviour, spec, equilibrium, warnings, listFavourites }: ScenarioResult): string {
  if (listFavourites !== undefined && !equilibrium) {
    const others = 'weigh their chances, and so to end at the best school that would take them';
    if (listFavourites > 0.995) return 'Families are assumed to list their favourites, as many as the limit allows.';
    if (listFavourites < 0.005) return `Families are assumed to ${others}.`;
    return `About ${percent(listFavourites, 0)} of families are assumed to list their favourites up to the limit, and the others to ${others}.`;
  }
  const mayAdapt = spec.model !== undefined && (spec.behaviour ?? 'adapt') === 'adapt';
  const safe = mayAdapt && !equilibrium && !warnings.some(({ code }) => code === 'lists-not-adapted');
  const sincere = equilibrium && spec.sincere ? `, but for ${percent(spec.sincere, 0)} who list honestly` : '';
  const search = equilibrium
    ? ` Lists settled in ${percent(equilibrium.settled, 0)} of the draws, after ${plural(Math.round(equilibrium.rounds), 'round')} on average.`
    : '';
  const free = safe ? ' No tactic would help them here.' : '';
  return `Families are assumed to ${BEHAVIOUR_WORDS[behaviour]}${sincere}.${search}${free}`;
}
