import type { Rules } from '../../admission/rules-spec';
import { namesIn, parseFormula } from '../../market/formula/parse';
import { variablesOf } from '../../market/formula/scope';
import type { Market } from '../../market/market';
import { msg } from '../../text/message';
import { handedOn } from '../common/advice';
import type { ModelInput } from '../estimator';
import type { Choice, Wanted } from '../model';
import type { TwoSidedSpec } from './spec';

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

export function suitsTwoSided(input: ModelInput<Wanted>): Choice<TwoSidedSpec> | undefined {
  const { market, rules, model } = input;
  const { lists, students, schools } = market;
  if (
    lists ||
    !students.assigned ||
    !schools.seats ||
    !schools.selects.includes(1) ||
    saysHowSchoolsRank(market, rules)
  )
    return undefined;
  return {
    model: {
      ...handedOn(input),
      estimator: 'two-sided',
      school: model.school ?? schoolTermsFor(market, model.student),
    },
    why: msg('twoSided.dataPlacementsBut'),
  };
}
