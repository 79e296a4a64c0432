import { SHOW_ALL, type Privacy, type Shown } from '../../../document/privacy';
import type { Interval } from '../../../numerics/summary';
import type { ScenarioResult } from '../../../policy/scenario-result';
import { EVERYONE } from '../../../study/study';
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
  const { attributes, peerEffects, applicationCost } = result.spec;
  const gain =
    attributes || peerEffects || applicationCost || result.revenue ? 'are better off' : 'get a school that they prefer';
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
  const segregation = groups.means(({ dissimilarity }) => dissimilarity);
  // A group and all the others have the same dissimilarity, which is said once.
  const distinct = segregation.map(
    (one, at) =>
      segregation.findIndex(
        (other) => Math.abs((other?.scenario?.mean ?? NaN) - (one?.scenario?.mean ?? NaN)) < 1e-9,
      ) === at,
  );
  const cost = groups.gains[0].welfare === null ? undefined : result.voucherCost;
  return [
    ...moved('The share who get their first choice', groups.shares(({ firstChoice }) => firstChoice)[0], percent),
    ...moved('The share with no place', groups.shares(({ unplaced }) => unplaced)[0], percent),
    ...groups.names.flatMap((name, at) =>
      distinct[at] ? moved(`Segregation of “${name}”`, segregation[at], percent) : [],
    ),
    ...moved('The average journey', groups.means(({ travel }) => travel)[0], formatsOf('travel', String)[0], ' km'),
    ...moved(
      'The share who put a school other than their favourite first',
      groups.shares(({ tactical }) => tactical)[0],
      percent,
    ),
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
