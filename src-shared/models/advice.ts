import { hasCutoffs, honestyRisk, MECHANISMS, sellsSeats } from '../admission/mechanisms/registry';
import type { Rules } from '../admission/rules-spec';
import type { DataProfile } from '../market/data-profile';
import { GUIDES } from './guides';
import type { EstimatorName } from './model-spec';
import { MOST_PROGRAMMES } from './strategic/spec';

export interface MethodAdvice {
  estimator: EstimatorName;
  available: boolean;
  recommended: boolean;
  /** Why it is recommended, why it is second best, or why it cannot be used. */
  reason: string;
}

/** What the data has, counting priorities that the rules work out. */
export function dataAtHand({ has }: DataProfile, rules: Rules | undefined): DataProfile['has'] {
  return { ...has, priorities: has.priorities || Boolean(rules?.priorities?.length || rules?.orderBy) };
}

function suitsStrategic({ attributes, schools }: DataProfile, rules: Rules): boolean {
  const distance = attributes.some(({ name }) => name.toLowerCase() === 'distance');
  return distance && hasCutoffs(rules) && schools <= MOST_PROGRAMMES;
}

/** Every estimator, best first for this data and these rules. */
export function adviseOnMethods(profile: DataProfile, rules: Rules | undefined): MethodAdvice[] {
  const has = dataAtHand(profile, rules);
  const risk = rules && honestyRisk(rules);
  // Under these, a family may leave a school out but gains nothing by putting two in the wrong order.
  const orderIsTrue = !rules || MECHANISMS[rules.mechanism].honestyIsSafe;
  const paid = rules && sellsSeats(rules);
  const tactical = !orderIsTrue && rules.mechanism !== 'school-proposing' && suitsStrategic(profile, rules);
  const tested =
    has.assigned && has.priorities
      ? 'Seatwise tests this for you.'
      : 'With actual schools and priorities, Seatwise could test this.';
  const reasons: Record<EstimatorName, string> = {
    recommended: 'It picks the method below that suits your rules and data, sets it up, and tells you why.',
    'within-reach': orderIsTrue
      ? 'It stays right whether families list their favourites, skip long shots or pad their lists, and lets lists grow with a policy.'
      : "Under today's rules a family can gain by reordering its list, which this method assumes that nobody does.",
    'truth-telling': risk
      ? `Under today's rules, lists may be tactical, which biases this method. ${risk} ${tested}`
      : `${rules ? "Today's rules make honest lists safe" : 'If your rules make honest lists safe'}, so the lists can say the most. Families may still skip long shots. ${tested}`,
    stability: orderIsTrue
      ? 'It stays right when families skip schools out of reach, at the cost of wider intervals.'
      : "It does not rely on the lists, which today's rules make tactical. It is only approximate where placements are not stable.",
    undominated: orderIsTrue
      ? 'It stays right when families skip schools, and also draws on the order of their lists. Its intervals are cautious, and often the widest.'
      : "Under today's rules a family can gain by reordering its list, which this method assumes that nobody does.",
    strategic: tactical
      ? "Today's rules reward a tactical order, and this method works out each list's chances and what it reveals. It takes minutes."
      : `It is meant for rules that reward a tactical order, with a distance for each student and at most ${MOST_PROGRAMMES} schools to choose among.`,
    'paid-seats': paid
      ? "Today's rules sell seats, and only this method allows for the fee and says what families would pay."
      : "It needs today's rules to have paid seats. Set them in the Rules step first.",
    'average-derivative':
      'It is a check on the enrolment model, for many students and a few schools. It cannot simulate policies.',
    'two-sided':
      has.choices || has.priorities
        ? "It is meant for markets where schools' rankings are unknown, and it takes much longer."
        : 'It needs neither lists nor priorities, and also estimates what schools value.',
  };
  const order: EstimatorName[] = !risk
    ? ['truth-telling', 'stability', 'undominated', 'two-sided']
    : orderIsTrue
      ? ['stability', 'undominated', 'truth-telling', 'two-sided']
      : ['stability', 'truth-telling', 'undominated', 'two-sided'];
  order.push('average-derivative');
  // With neither lists nor priorities, nothing says who could have gone where.
  order.splice(has.choices || has.priorities || has.lottery ? 0 : order.indexOf('two-sided') + 1, 0, 'within-reach');
  order.splice(tactical ? 0 : order.length, 0, 'strategic');
  order.splice(paid ? 0 : order.length, 0, 'paid-seats');
  order.unshift('recommended');
  const byCutoffs = (name: EstimatorName): boolean => name === 'stability' || name === 'undominated';
  // A pairs table alone may hold distances, and not the schools that were open to each student.
  const ranked = has.priorities ? order : order.toSorted((a, b) => Number(byCutoffs(a)) - Number(byCutoffs(b)));
  const best = ranked.find((estimator) => !GUIDES[estimator].unavailable(has));
  return ranked.map((estimator) => {
    const lacking = GUIDES[estimator].unavailable(has);
    return { estimator, available: !lacking, recommended: estimator === best, reason: lacking ?? reasons[estimator] };
  });
}
