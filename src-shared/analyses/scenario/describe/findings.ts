import { blurred, isFew, unlessFew } from '../../../document/blur';
import { EVERYONE } from '../../../market/input/outcomes-spec';
import type { Interval } from '../../../numerics/summary';
import { leversIn } from '../../../policy/levers/registry';
import type { Measure } from '../../../policy/measures/measure';
import { MEASURES } from '../../../policy/measures/registry';
import { measured, type BeforeAndAfter, type ScenarioResult } from '../../../policy/scenario-result';
import { confidential, restingOn, shareOf, withInterval } from '../../../text/cells';
import { decimal, percent } from '../../../text/format';
import { joined, msg, phrase, type Text } from '../../../text/message';
import { aftermathFindings } from './aftermath';
import { behindGain, groupNames, meanGain, partsOf, revenueWriting, SIDES, writingOf, type Writing } from './shown';
import { BEHAVIOUR_WORDS, gainFormat, groupLabel, isClear, UNITS } from './words';

export function unsettledPart({ equilibrium, peerEffects, warnings, unanswered, spec }: ScenarioResult): Text {
  if (unanswered) return msg('scenario.submittedListsModel', { ifThe: spec.model === undefined });
  const searched = (equilibrium || peerEffects) && !warnings.some(({ code }) => code === 'not-converged');
  return searched ? msg('scenario.equilibriumDidNot') : msg('scenario.modelNotConverged');
}

export function groupFinding(result: ScenarioResult, name: string): Text {
  if (result.converged === false) return msg('scenario.noFindingBecause', { unsettledPart: unsettledPart(result) });
  const [{ students }, sentence] = [result.groups[name], gainsInWords(result, name)];
  return isFew(students) ? confidential(sentence, msg('scenario.hiddenToProtect')) : restingOn(students, sentence);
}

function gainsInWords(result: ScenarioResult, name: string): Text {
  const group = result.groups[name];
  const { students, winners, losers, welfare } = group;
  if (winners.mean === 0 && losers.mean === 0) return msg('scenario.nobodyGainsLoses');

  const [won, lost] = (['winners', 'losers'] as const).map((key) =>
    shareOf(
      students,
      1,
      partsOf(result, name).map((part) => part[key].mean * part.students),
    )(group[key].mean),
  );
  // With a fee or a cost, a family can gain without moving.
  const revalued = result.revenue || leversIn(result.spec).some(({ lever }) => lever.revalues);
  const gain =
    winners.mean === 0
      ? msg('scenario.nobodyGains')
      : revalued
        ? msg('scenario.betterOff', { won })
        : msg('scenario.getSchoolThey', { won });
  const loss = losers.mean === 0 ? msg('scenario.nobodyDoesWorse') : msg('scenario.doWorse', { lost });
  const moves = msg('scenario.and', { gain, loss });
  if (!welfare) return moves;
  const unclear = welfare.low < 0 && welfare.high > 0 ? msg('scenario.whichCouldGain') : '';
  const change = phrase`${withInterval(welfare, meanGain(result, students))} ${UNITS[result.unit].short}${unclear}`;
  return msg('scenario.averageChange', { moves, restingOn: restingOn(behindGain(group), change) });
}

/** A sentence for each group, with all students first. */
export function scenarioFindings(result: ScenarioResult): Text[] {
  return groupNames(result).map((name) => phrase`${groupLabel(name)}: ${groupFinding(result, name)}`);
}

/** Only a change whose direction is clear, and that shows in the printed digits, is worth a sentence. */
function moved(
  subject: Text,
  { today, scenario, change }: BeforeAndAfter,
  writing: Writing,
  digits: number,
  unit: Text = '',
): Text[] {
  if (!change || !isClear(change) || today.mean.toFixed(digits) === scenario.mean.toFixed(digits)) return [];
  const [before, after] = [writing.today(today.mean), joined([withInterval(scenario, writing.scenario), unit], ' ')];
  const sentence =
    change.mean > 0
      ? msg('scenario.risesFrom', { subject, before, after })
      : msg('scenario.fallsFrom', { subject, before, after });
  // A reader is not told which way a figure moves when rounding or hiding leaves that open.
  const [was, is] = SIDES.map((side) => writing.counts[side]);
  const isShare = was.length > 1;
  const isOpen = isShare
    ? was.every((count, at) => blurred(count) === blurred(is[at])) || isFew(was[1]) || isFew(is[1])
    : [...was, ...is].some(isFew);
  return [isOpen ? confidential(sentence) : sentence];
}

/** For all students where there is such a figure, or else for each group. */
function measureFindings(measure: Measure, result: ScenarioResult): Text[] {
  const { subject, unit, digits = 3 } = measure;
  if (!subject) return [];
  const names = groupNames(result);
  const levels = names.map((name) => measured(result.groups[name], measure));
  const after = (level?: BeforeAndAfter): number => level?.scenario.mean ?? NaN;
  // A group and all the others can have the same figure, which is said once.
  const isNew = (at: number): boolean =>
    levels.findIndex((other) => Math.abs(after(other) - after(levels[at])) < 1e-9) === at;
  return (levels[0] ? levels.slice(0, 1) : levels).flatMap((level, at) =>
    level && isNew(at) ? moved(subject(names[at]), level, writingOf(result, names[at], measure), digits, unit) : [],
  );
}

function byIncome(result: ScenarioResult): Text[] {
  const { deciles = [], unit } = result;
  if (deciles.length < 10) return [];
  const [poorest, richest] = [deciles[0].welfare, deciles[9].welfare];
  if (!poorest || !richest || !(poorest.low > richest.high || poorest.high < richest.low)) return [];
  const [first, last] = [poorest, richest].map((gain) => withInterval(gain, gainFormat([result])));
  const sentence = msg('scenario.poorestTenthFare', {
    ifBetter: poorest.mean > richest.mean,
    first,
    last,
    short: UNITS[unit].short,
  });
  return [unlessFew([deciles[0], deciles[9]].flatMap(behindGain), sentence)];
}

function asBranch(result: ScenarioResult): Text[] {
  const all = result.groups[EVERYONE];
  if (!all.welfare || !all.welfareAsBranch) return [];
  const sentence = msg('scenario.ifFamiliesSaw', {
    welfareAsBranch: withInterval(all.welfareAsBranch, gainFormat([result])),
    short: UNITS[result.unit].short,
  });
  return [unlessFew(behindGain(all), sentence)];
}

function feeSentence({ mean, low, high }: Interval): Text {
  return mean > 0
    ? msg('scenario.loweringSomeStudents', { text: withInterval({ mean, low, high }, decimal) })
    : msg('scenario.raisingSomeStudents', { text: withInterval({ mean: -mean, low: -high, high: -low }, decimal) });
}

/** What else changes, beyond who gains and loses. */
export function otherFindings(result: ScenarioResult): Text[] {
  if (result.converged === false) return [];
  const { revenue, voucherCost, groups } = result;
  return [
    ...aftermathFindings(result),
    ...MEASURES.all.flatMap((measure) => measureFindings(measure, result)),
    ...asBranch(result),
    ...byIncome(result),
    ...(revenue ? moved(msg('scenario.schoolsFeeRevenue'), revenue, revenueWriting(result), 0) : []),
    ...(voucherCost ? [unlessFew(behindGain(groups[EVERYONE]), feeSentence(voucherCost))] : []),
  ];
}

/** What families are assumed to do, which every result states. */
export function behaviourSentence({ behaviour, spec, equilibrium, warnings, listFavourites }: ScenarioResult): Text {
  if (listFavourites !== undefined && !equilibrium) {
    const others = msg('scenario.weighTheirChances');
    if (listFavourites > 0.995) return msg('scenario.familiesAssumedList');
    if (listFavourites < 0.005) return msg('scenario.familiesAssumed', { others });
    return msg('scenario.aboutFamiliesAssumed', { listFavourites: percent(listFavourites, 0), others });
  }
  const mayAdapt = spec.model !== undefined && (spec.behaviour ?? 'adapt') === 'adapt';
  const safe = mayAdapt && !equilibrium && !warnings.some(({ code }) => code === 'lists-not-adapted');
  const sincere = equilibrium && spec.sincere ? msg('scenario.butWhoList', { sincere: percent(spec.sincere, 0) }) : '';
  const search = equilibrium
    ? msg('scenario.listsSettledDraws', {
        settled: percent(equilibrium.settled, 0),
        rounds: decimal(Math.round(equilibrium.rounds)),
      })
    : '';
  const free = safe ? msg('scenario.noTacticWould') : '';
  return msg('scenario.familiesAssumed2', { behaviourWord: BEHAVIOUR_WORDS[behaviour], sincere, search, free });
}
