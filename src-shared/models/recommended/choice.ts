import { MECHANISMS, rewardsReordering, sellsSeats } from '../../admission/mechanisms/registry';
import type { Rules } from '../../admission/rules-spec';
import { namesIn, parseFormula } from '../../market/formula/parse';
import { variablesOf } from '../../market/formula/scope';
import { compileTerm } from '../../market/formula/terms';
import { longestRow, type Market } from '../../market/market';
import { InputError } from '../../text/errors';
import { FEWEST_DECLINING } from '../common/list-lengths';
import type { ModelInput } from '../model';
import type { ModelSpec, SpecOf } from '../model-spec';
import { MOST_PROGRAMMES } from '../strategic/spec';
import type { RecommendedSpec } from '../within-reach/spec';

export type Method = 'within-reach' | 'strategic' | 'paid-seats' | 'two-sided';

export interface Choice {
  model: SpecOf<Method>;
  /** The second of the two sentences that the analyst reads. */
  why: string;
}

/** More terms than this on the schools' side would be guesswork. */
const MOST_SCHOOL_TERMS = 6;

function saysHowSchoolsRank({ priorities, students }: Market, rules: Rules | undefined): boolean {
  return Boolean(priorities || students.lottery || rules?.priorities?.length || rules?.orderBy);
}

/** The students' complete numeric attributes, but not those that enter families' side alone, which must tell the sides apart. */
function schoolTermsFor(market: Market, student: string[]): string[] {
  const alone = student.flatMap((term) => {
    const names = namesIn(parseFormula(term));
    return names.length === 1 ? names[0].name.toLowerCase() : [];
  });
  const usable = variablesOf(market).filter(({ name, owner, levels, values }) => {
    if (owner !== 'student' || levels || alone.includes(name.toLowerCase()) || /^(lat|lon|lottery)$/i.test(name))
      return false;
    const own = values();
    return (
      own.varies === 'student' &&
      own.values.every(Number.isFinite) &&
      own.values.some((value) => value !== own.values[0])
    );
  });
  return ['1', ...usable.slice(0, MOST_SCHOOL_TERMS).map(({ name }) => `student.\`${name}\``.replace(/`(\w+)`/, '$1'))];
}

/** The papers' own methods, where the rules and the data are those that one was made for. */
function specialistFor({ market, rules, model }: ModelInput<RecommendedSpec>): Choice | undefined {
  const { name, student, reference, dryRun, farHomes = 'ignore' } = model;
  const common = { name, student, reference, dryRun, farHomes };
  const { lists, students, schools } = market;
  // These methods have an outside option, and add no constant unasked.
  const levelled = student.some((term) => term.trim() === '1' || compileTerm(market, term).constants);
  const againstOutside = levelled ? student : [...student, '1'];
  if (lists && rules && sellsSeats(rules)) {
    const empty = students.ids.filter((_, i) => lists.offsets[i] === lists.offsets[i + 1]).length;
    const outside = empty >= FEWEST_DECLINING && { outsideOption: true, student: againstOutside };
    return {
      model: { ...common, estimator: 'paid-seats', ...outside },
      why: "Today's rules sell seats, and only this method allows for the fee.",
    };
  }
  if (lists && rules && rewardsReordering(rules) && longestRow(market.choiceSets) <= MOST_PROGRAMMES) {
    return {
      model: { ...common, estimator: 'strategic', beliefs: 'mixture', student: againstOutside },
      why: `Under ${MECHANISMS[rules.mechanism].label.toLowerCase()} a family can gain by reordering its list, and this method allows for both those that do and those that do not.`,
    };
  }
  if (
    !lists &&
    students.assigned &&
    schools.seats &&
    schools.selects.includes(1) &&
    !saysHowSchoolsRank(market, rules)
  ) {
    return {
      model: {
        ...common,
        estimator: 'two-sided',
        student: againstOutside,
        school: model.school ?? schoolTermsFor(market, student),
      },
      why: 'The data has placements but no lists, and nothing says how schools chose their students, so that must be estimated too.',
    };
  }
  return undefined;
}

/** `check` throws where a model cannot be fitted to this data. */
export function choose(input: ModelInput<RecommendedSpec>, check: (model: ModelSpec) => void): Choice {
  const { name, student, reference, dryRun, farHomes, classes } = input.model;
  const specialist = specialistFor(input);
  const { market, rules } = input;
  let why = !market.lists
    ? 'The data has placements but no lists, so it learns from which schools would have taken each student.'
    : rules && rewardsReordering(rules)
      ? "Today's rules reward a tactical order, but there are too many schools for the method that allows for one."
      : `${rules ? "Under today's rules" : 'Unless your rules reward tactics,'} the order of a list can be trusted, but families may leave out schools beyond their reach.`;
  try {
    if (specialist) {
      check(specialist.model);
      return specialist;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    why = `The method made for these rules and data, ${specialist?.model.estimator}, could not be used: ${error.problem.cause}`;
  }
  return { model: { name, student, reference, dryRun, farHomes, classes, estimator: 'within-reach' }, why };
}
