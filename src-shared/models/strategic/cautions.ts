import { longestRow } from '../../market/market';
import { pupils } from '../../text/cells';
import { quoteList, type Warning } from '../../text/errors';
import { decimal, duration } from '../../text/format';
import { msg, type Text } from '../../text/message';
import { replicateSeconds } from './bootstrap';
import { layoutOf, type Input, type Layout } from './layout';
import type { Problem } from './problem';
import type { StrategicDetails } from './result';
import { MOST_LISTS } from './spec';

/** Above this share of lists that cannot be justified, the beliefs are probably not the families' own. */
const TOLERABLE_UNJUSTIFIED = 0.05;
/** The sweeps for one effective draw, until the main run has measured them. */
const USUAL_MEMORY = { mixture: 400, others: 120 };
const FEW_A_SCHOOL = 100;

function when(holds: unknown, code: string, message: Text): Warning[] {
  return holds ? [{ code, message }] : [];
}

function dataCautions({ standing, lists, terms, cohorts, informs, beliefs }: Layout): Warning[] {
  const { rules, limit } = standing;
  const { parameters, terms: compiled } = terms.design;
  const unwanted = terms.unwanted.map((at) =>
    [compiled[parameters[at].term].formula, parameters[at].level].filter(Boolean).join(': '),
  );
  const longest = longestRow(lists);
  const full = lists.offsets.filter((end, at) => end - lists.offsets[at - 1] === longest).length;
  const firstYears = cohorts.reduce((sum, { students }, cohort) => sum + (informs[cohort] ? 0 : students.length), 0);
  return [
    ...(beliefs === 'truthful' ? [] : standing.warnings),
    ...when(
      unwanted.length > 0,
      'not-identified',
      msg('strategic.thereNoFinite', { unwanted: quoteList(unwanted, 25) }),
    ),
    ...when(
      longest < limit && full > 0.3 * lists.offsets.length,
      'unstated-limit',
      msg('strategic.manyListsExactly', { schools: decimal(longest) }),
    ),
    ...when(rules.siblings, 'siblings-apart', msg('strategic.chancesWorkedOut')),
    ...when(rules.fallback, 'fallback-ignored', msg('strategic.fallbackSchoolCounts')),
    ...when(firstYears > 0, 'first-year-left-out', msg('strategic.firstYearNo', { students: pupils(firstYears) })),
  ];
}

/** What can be said from the data and the rules alone, before any chance is known. */
export function foreseen(input: Input): Warning[] {
  const layout = layoutOf(input);
  const { sectors, standing, beliefs } = layout;
  const options = Math.max(...sectors.map(({ programmes }) => programmes.length));
  const lists = Array.from({ length: Math.min(options, standing.limit) }, (_, k) => options - k).reduce(
    (a, b) => a * b,
  );
  const { bootstrap = 0 } = input.model;
  const seconds =
    bootstrap * replicateSeconds(input, beliefs === 'mixture' ? USUAL_MEMORY.mixture : USUAL_MEMORY.others);
  return [
    ...when(
      lists > MOST_LISTS && beliefs !== 'truthful',
      'too-many-lists',
      msg('strategic.thereOverPossible', { mostLists: decimal(MOST_LISTS) }),
    ),
    ...dataCautions(layout),
    ...when(bootstrap, 'bootstrap-time', msg('strategic.bootstrapShouldAdd', { seconds: duration(seconds) })),
  ];
}

/** Where error in the first step was found to matter most. */
export function noisyChances({ beliefs, cohorts }: Layout): Warning[] {
  const small = cohorts.some(({ students, schools }) => students.length < FEW_A_SCHOOL * schools.length);
  const overstated = beliefs === 'mixture' ? msg('strategic.alsoMakesSome') : '';
  return when(
    beliefs === 'coarse' || (small && beliefs !== 'truthful'),
    'noisy-chances',
    msg('strategic.fewStudentsSchool', { ifWith: small, overstated }),
  );
}

export function cautionsOf({
  layout,
  panels,
}: Problem): { warnings: Warning[] } & Pick<StrategicDetails, 'unjustified'> {
  const { beliefs } = layout;
  const explanations = panels.flatMap(({ explanations: own, informative }) => own.slice(0, informative));
  const lists = explanations.filter(({ justified }) => !justified).length;
  const approximate = explanations.filter((one) => one.approximate).length;
  const share = lists / explanations.length;
  const warnings = [
    ...when(approximate > 0, 'too-many-lists', msg('strategic.thereTooMany', { families: pupils(approximate) })),
    ...when(
      share > TOLERABLE_UNJUSTIFIED && beliefs !== 'mixture',
      'unjustified-lists',
      msg('strategic.noPreferencesCould', { families: pupils(lists) }),
    ),
    ...dataCautions(layout),
  ];
  return { warnings, unjustified: beliefs === 'truthful' ? undefined : { lists, of: explanations.length, share } };
}
