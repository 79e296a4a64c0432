import { UNPLACED, type Lists, type Market } from '../../market/market';
import { applicationTo } from '../clearing/order';
import { prioritiesFor } from '../clearing/prepare-round';
import type { Contracts, Quota, Round } from '../clearing/round';
import { hasQueue, reads } from '../mechanisms/registry';
import { BY_PRIORITY, type Rules } from '../rules-spec';
import { checkRules } from './check';
import { failedRequirements, holdsFor, requirementsOf, type Requirement } from './eligibility';
import { changesPriorities, favouredPriorities, type Favours } from './favours';
import { numbersOver } from './formulas';
import { checkGuaranteesFit, countedLists, guaranteesOf } from './lists';
import { lotteryUnder } from './lottery';
import type { Lottery } from './lottery-by-id';
import { contractsFor, feeSeats } from './paid-seats';
import { prioritySheet, ruleOfEachSchool, type PrioritySheet } from './priorities';
import { planSeats, type Planned, type SeatPlan } from './seat-limits';

/** How a model says that schools rank each application, in place of the imported priorities. */
export interface SchoolSide {
  priority: Float64Array;
  acceptable: Uint8Array;
}

/** What the rules make of some lists. It holds whatever the seats and the lottery are. */
export interface Assessment {
  lists: Lists;
  sheet: PrioritySheet;
  /** For each application, the requirement that it fails, or -1. */
  failed?: Int16Array;
  /** For each application, whether the model's school would take it. */
  welcome?: Uint8Array;
  contracts?: Contracts;
  membersOf(formula: string): Uint8Array;
}

export interface Seating {
  seats: Int32Array;
  plan?: SeatPlan;
  paid?: Int32Array;
}

/** A set of rules, checked against a market, that turns lists into the round that a mechanism runs. */
export class Rulebook {
  readonly requirements: Requirement[];
  readonly guaranteed?: Int32Array;
  readonly lottery: Lottery;
  private readonly fixed: Pick<Round, 'order' | 'sorts'> = {};
  private readonly paidSeats: Rules['paidSeats'];

  constructor(
    private readonly market: Market,
    private readonly rules: Rules,
    seed: number,
    readonly favours: Favours = {},
  ) {
    checkRules(rules);
    const { unselective, successor } = favours;
    this.requirements = requirementsOf(market, rules).map((one) =>
      unselective && one.liftable ? { ...one, covered: one.covered.map((yes, s) => yes & (1 - unselective[s])) } : one,
    );
    this.guaranteed = guaranteesOf(market, rules)?.map((school) => successor?.[school] ?? school);
    this.lottery = lotteryUnder(market, rules, seed);
    this.paidSeats = reads(rules, 'paidSeats') ? rules.paidSeats : undefined;
    const { orderBy, schoolSorts } = rules;
    if (orderBy && hasQueue(rules)) {
      this.fixed.order = numbersOver('student', market, orderBy).map((value) =>
        Number.isNaN(value) ? -Infinity : value,
      );
    }
    if (schoolSorts && reads(rules, 'schoolSorts')) {
      const ruleOf = ruleOfEachSchool(market, schoolSorts, 'schoolSorts');
      this.fixed.sorts = Array.from(ruleOf, (index) => schoolSorts[index]?.sort ?? BY_PRIORITY);
    }
  }

  seating(seats: Int32Array): Seating {
    const { market, guaranteed } = this;
    const plan = planSeats(market, this.rules, seats, this.favours.successor);
    if (guaranteed) checkGuaranteesFit(market, guaranteed, seats, plan?.sites);
    return {
      seats,
      plan,
      paid: this.paidSeats ? feeSeats(market, this.paidSeats, seats, this.favours.successor) : undefined,
    };
  }

  /** `offers` stand in for the submitted ones, and are aligned with `submitted`. */
  assess(submitted: Lists, schoolSide?: SchoolSide, limit = this.rules.listLimit, offers?: Float64Array): Assessment {
    const { market, requirements, favours } = this;
    const { lists, source } = countedLists(submitted, limit ?? undefined, this.guaranteed);
    let imported = schoolSide?.priority ?? prioritiesFor(market, lists);
    let welcome = schoolSide?.acceptable;
    if (schoolSide && source) {
      imported = Float64Array.from(source, (at) => schoolSide.priority[at] ?? -Infinity);
      welcome = Uint8Array.from(source, (at) => schoolSide.acceptable[at] ?? 1);
    }
    const { unselective } = favours;
    if (unselective) welcome = welcome?.map((yes, at) => yes | unselective[lists.schools[at]]);
    const offered = offers && source ? Float64Array.from(source, (at) => offers[at] ?? 0) : offers;
    const sheet = prioritySheet(market, this.rules.priorities ?? [], lists, imported);
    if (changesPriorities(favours)) sheet.priority = favouredPriorities(favours, lists, sheet.priority, sheet.ruleOf);
    if (welcome && favours.bonuses?.length) {
      // A model's school takes anyone whom it values at 0 or more, and points count towards that.
      const lifted = favouredPriorities(favours, lists, imported, sheet.ruleOf);
      welcome = welcome.map((yes, at) => yes | Number(lifted[at] >= 0 && sheet.ruleOf[lists.schools[at]] < 0));
    }
    const members = new Map<string, Uint8Array>();
    return {
      lists,
      sheet,
      failed: requirements.length > 0 ? failedRequirements(market, requirements, lists, imported) : undefined,
      welcome,
      contracts: this.paidSeats ? contractsFor(market, this.paidSeats, lists, offered) : undefined,
      membersOf(formula) {
        const found = members.get(formula) ?? holdsFor(market, lists, formula, imported);
        members.set(formula, found);
        return found;
      },
    };
  }

  round(assessment: Assessment, { seats, plan, paid }: Seating, draw: number, prioritised?: Uint8Array): Round {
    const { lists, sheet, contracts } = assessment;
    const filled = <Kind extends Planned<Quota>>(quota: Kind): Kind & Quota => ({
      ...quota,
      member: assessment.membersOf(quota.formula),
    });
    const { feeStep: step, fees } = this.paidSeats ?? {};
    const limits = plan && { reserves: plan.reserves.map(filled), caps: plan.caps.map(filled), sites: plan.sites };
    const acceptable = this.acceptable(assessment, prioritised);
    const { welcome, failed } = assessment;
    // A school must fill a reserve, even with students whom it would not have taken.
    const reservedOnly = limits?.reserves.length
      ? welcome?.map((_, at) =>
          Number(
            !acceptable?.[at] &&
              !(failed && failed[at] >= 0) &&
              limits.reserves.some(({ member, seats: kept }) => member[at] && kept[lists.schools[at]] > 0),
          ),
        )
      : undefined;
    return {
      ...this.fixed,
      ...this.lottery(lists, draw),
      lists,
      seats,
      priority: sheet.priority,
      acceptable: reservedOnly ? acceptable?.map((yes, at) => yes | reservedOnly[at]) : acceptable,
      reservedOnly,
      prioritised,
      guaranteed: this.guaranteed,
      limits,
      paid: paid && contracts && { seats: paid, contracts, schedule: step && fees ? { step, fees } : undefined },
    };
  }

  private acceptable({ lists, failed, welcome }: Assessment, prioritised?: Uint8Array): Uint8Array | undefined {
    if (!failed && !(welcome && (prioritised || this.guaranteed))) return welcome;
    const acceptable = welcome?.slice() ?? new Uint8Array(lists.schools.length).fill(1);
    for (let student = 0; student + 1 < lists.offsets.length; student++) {
      const [first, end] = [lists.offsets[student], lists.offsets[student + 1]];
      if (prioritised?.[student]) acceptable.fill(1, first, end);
      for (let at = first; failed && at < end; at++) {
        if (failed[at] >= 0 && !(prioritised?.[student] && this.requirements[failed[at]].liftable)) acceptable[at] = 0;
      }
      const owed = this.guaranteed?.[student] ?? UNPLACED;
      if (owed !== UNPLACED) acceptable[applicationTo(lists, student, owed)] = 1;
    }
    return acceptable;
  }
}
