import { applicationTo, countPlaced } from '../../admission/clearing/order';
import { listsOf, seatsOf } from '../../admission/clearing/prepare-round';
import { overApplications } from '../../admission/rules/formulas';
import { positionInList, UNPLACED, type Market } from '../../market/market';
import { namesOf } from '../../market/names';
import { logOdds, logOddsVariance, type GroupedLogit } from '../../numerics/grouped-logit';
import { Z_95, type Interval } from '../../numerics/summary';
import { TakeUpModel, type TakeUpTerm } from '../../policy/take-up/model';
import {
  ACCEPTS,
  answersIn,
  kindOfOffer,
  knowsDistance,
  LEAVES,
  MOVES,
  NO_OFFER,
  OFFER_KINDS,
  UNTABLED,
  type Answered,
  type Offer,
} from '../../policy/take-up/observed';
import type { TakeUpSpec } from '../../policy/take-up/spec';
import { pupils } from '../../text/cells';
import type { Warning } from '../../text/errors';
import { msg } from '../../text/message';
import type { RulesInput } from '../replay';
import { heldOutCheck, type HeldOut } from './held-out';
import { safeOffersUnder, type SafeOffers } from './safe-offers';
import { firstOffers, waitingLists } from './waiting-lists';

export interface TakeUpEffect extends TakeUpTerm {
  /** How many students it rests on. */
  students: number;
  /** Odds ratios: of declining, and of leaving the system once one has. */
  declining?: Interval;
  leaving?: Interval;
}

/** Counts of students. `moved` enrolled at another school of the system, and `lost` at none. */
export type Answers = Record<'accepted' | 'moved' | 'lost', number>;

export interface TakeUpResult extends Answers {
  students: number;
  byOffer: ({ offer: (typeof OFFER_KINDS)[number] } & Answers)[];
  effects: TakeUpEffect[];
  heldOut?: HeldOut;
  risk: number;
  schools: {
    school: string;
    name?: string;
    seats: number;
    offered: number;
    accepted: number;
    enrolled: number;
    safe: SafeOffers;
  }[];
  converged: boolean;
  warnings: Warning[];
}

export interface TakeUpInput extends RulesInput {
  spec: TakeUpSpec;
  risk: number;
}

function counted(answers: Answered[]): Answers {
  const count = (answer: number): number => answers.filter((one) => one.answer === answer).length;
  return { accepted: count(ACCEPTS), moved: count(MOVES), lost: count(LEAVES) };
}

/** A kind of offer is set against a first choice, which takes the sum of the steps up to it. */
function effectsOf(model: TakeUpModel, answers: Answered[]): TakeUpEffect[] {
  return model.columns.flatMap(({ kind, name, level, per, value }, at) => {
    const isOffer = kind === 'offer';
    const students = answers.filter((one) => (isOffer ? OFFER_KINDS[one.kind] === name : value(one) !== 0)).length;
    if (kind === 'constant' || students === 0) return [];
    const x = Float64Array.from(model.columns, (other, k) =>
      Number(k === at || (isOffer && other.kind === kind && k < at)),
    );
    const ratio = (fit: GroupedLogit): Interval => {
      const [centre, margin] = [logOdds(fit, x, -1), Z_95 * Math.sqrt(logOddsVariance(fit, x, -1))];
      return { mean: Math.exp(centre), low: Math.exp(centre - margin), high: Math.exp(centre + margin) };
    };
    const declining = isOffer && name === OFFER_KINDS[NO_OFFER] ? undefined : ratio(model.declining);
    return { kind, name, level, per, students, declining, leaving: ratio(model.leaving) };
  });
}

export function assessTakeUp(market: Market, { spec, risk, rules, ...setting }: TakeUpInput): TakeUpResult {
  const [answers, seats, lists] = [answersIn(market, spec), seatsOf(market), listsOf(market)];
  const model = new TakeUpModel(market, spec, answers);
  const heldOut = heldOutCheck(market, spec, answers, setting.seed);
  const { offers, round } = firstOffers({ market, ...setting }, rules);
  const waiting = waitingLists(round, rules, offers);
  const offered = Map.groupBy(answers, ({ school }) => school);
  const enrolled = countPlaced(
    Int32Array.from(answers, (one) => Math.max(UNPLACED, one.enrolled)),
    seats.length,
  );
  const km = knowsDistance(market) ? overApplications(market, lists, 'distance') : undefined;
  const nameOf = namesOf(market.schools);
  const schools = market.schools.ids.map((id, school) => {
    const own = offered.get(school) ?? [];
    const next = waiting[school].map((student): Offer => {
      const position = positionInList(lists, student, school);
      return {
        student,
        school,
        kind: kindOfOffer(school, position),
        km: km?.[applicationTo(lists, student, school)] ?? NaN,
      };
    });
    return {
      school: id,
      name: nameOf?.(school) || undefined,
      seats: seats[school],
      offered: own.length,
      accepted: counted(own).accepted,
      enrolled: enrolled[school],
      safe: safeOffersUnder(model, [...own, ...next], seats[school], risk),
    };
  });
  const converged = model.declining.converged && model.leaving.converged;
  const warnings: Warning[] = [];
  const untabled = answers.filter((one) => one.enrolled === UNTABLED).length;
  if (untabled > 0)
    warnings.push({
      code: 'unknown-school-value',
      message: msg('offers.namesSchoolNot', { enrolled: spec.enrolled, students: pupils(untabled) }),
    });
  if (!converged)
    warnings.push({
      code: 'not-converged',
      message: msg('offers.modelWhoDeclinesDid'),
    });
  if (!(heldOut && heldOut.gain.low > 0))
    warnings.push({
      code: 'no-better-than-flat',
      message: msg('offers.studentsWhomHad'),
    });
  return {
    students: answers.length,
    ...counted(answers),
    byOffer: OFFER_KINDS.flatMap((offer, kind) => {
      const own = answers.filter((one) => one.kind === kind);
      return own.length > 0 ? { offer, ...counted(own) } : [];
    }),
    effects: effectsOf(model, answers),
    heldOut,
    risk,
    schools,
    converged,
    warnings,
  };
}
