import { longestRow } from '../../market/market';
import { quoteList, type Warning } from '../../text/errors';
import { decimal, duration, plural } from '../../text/format';
import { replicateSeconds } from './bootstrap';
import type { StrategicDetails } from './result';
import { layoutOf, type Input, type Layout } from './layout';
import type { Problem } from './problem';
import { MOST_LISTS } from './spec';

/** Above this share of lists that cannot be justified, the beliefs are probably not the families' own. */
const TOLERABLE_UNJUSTIFIED = 0.05;
/** The sweeps for one effective draw, until the main run has measured them. */
const USUAL_MEMORY = { mixture: 400, others: 120 };
const FEW_A_SCHOOL = 100;

function when(holds: unknown, code: string, message: string): Warning[] {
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
      `There is no finite estimate for ${quoteList(unwanted, 25)}, because nobody listed a school where it applies. ` +
        'Those schools are left out for those families. The other coefficients stand.',
    ),
    ...when(
      longest < limit && full > 0.3 * lists.offsets.length,
      'unstated-limit',
      `Many lists have exactly ${plural(longest, 'school')} and none has more, though the rules allow more. The model takes ` +
        'this to mean that no other school was worth listing. If the form had no more room, set the limit on lists.',
    ),
    ...when(rules.siblings, 'siblings-apart', 'Chances are worked out as if siblings applied separately.'),
    ...when(
      rules.fallback,
      'fallback-ignored',
      'A fallback school counts as part of the outside option, in the chances and in the comparison.',
    ),
    ...when(
      firstYears > 0,
      'first-year-left-out',
      `The first year has no year before it, so its ${plural(firstYears, 'student')} only set the next year's beliefs.`,
    ),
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
      `There are over ${decimal(MOST_LISTS)} possible lists. Where too many of them are worth submitting, a list is compared only with those ` +
        'one edit away, which is an approximation. If the form limited lists, set that limit; otherwise check the result against the "stability" estimator.',
    ),
    ...dataCautions(layout),
    ...when(
      bootstrap,
      'bootstrap-time',
      `The bootstrap should add very roughly ${duration(seconds)} on one core, shared among the cores that you have.`,
    ),
  ];
}

/** Where error in the first step was found to matter most. */
export function noisyChances({ beliefs, cohorts }: Layout): Warning[] {
  const small = cohorts.some(({ students, schools }) => students.length < FEW_A_SCHOOL * schools.length);
  const overstated = beliefs === 'mixture' ? ' It also makes some strategic families look sincere.' : '';
  return when(
    beliefs === 'coarse' || (small && beliefs !== 'truthful'),
    'noisy-chances',
    `${small ? 'With so few students a school' : 'When all families expect the same chances'}, error in the admission chances matters, ` +
      `and these intervals leave it out.${overstated} Run the bootstrap before relying on them.`,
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
    ...when(
      approximate > 0,
      'too-many-lists',
      `There are too many possible lists to try them all for ${plural(approximate, 'family', 'families')}, so each list is compared ` +
        'only with those one edit away. This is an approximation. If the rules limit lists, set that limit; otherwise check the result against the "stability" estimator.',
    ),
    ...when(
      share > TOLERABLE_UNJUSTIFIED && beliefs !== 'mixture',
      'unjustified-lists',
      `No preferences could justify the lists of ${plural(lists, 'family', 'families')}, which is too many for these beliefs to ` +
        'be right. Check the rules, and try the mixture of sincere and strategic families.',
    ),
    ...dataCautions(layout),
  ];
  return { warnings, unjustified: beliefs === 'truthful' ? undefined : { lists, of: explanations.length, share } };
}
