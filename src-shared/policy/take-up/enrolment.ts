import { countPlaced } from '../../admission/clearing/order';
import { seatsOf } from '../../admission/clearing/prepare-round';
import type { Played } from '../../behaviour/play';
import { staysOpen } from '../../behaviour/regime';
import type { Draw } from '../../behaviour/wishes';
import { positionInList, UNPLACED, type Market } from '../../market/market';
import { dot } from '../../numerics/linear-algebra';
import { Random } from '../../numerics/random';
import { mean } from '../../numerics/summary';
import type { Figures } from '../outcomes/totals';
import { TakeUpModel } from './model';
import { alternativesIn, fitMovers } from './movers';
import { answersIn, journeysTo, kindOfOffer, LEAVES, MOVES, NO_OFFER, UNTABLED, type Offer } from './observed';
import type { TakeUpSpec } from './spec';

export interface Answers extends Record<'accepted' | 'moved' | 'lost' | 'enrolled', number> {
  bySchool: Float64Array;
}

/** Turns any round's offers into enrolment, by a model of the real round's. */
export class Enrolment {
  readonly model: TakeUpModel;
  private readonly pull: Float64Array;
  /** How far each school's real enrolment went beyond its seats. It has shown that it has that room. */
  private readonly stretch: Int32Array;
  /** The share of those who move who go to a school that is not in the table. */
  private readonly untabled: number;

  constructor(market: Market, spec: TakeUpSpec) {
    const [answers, seats] = [answersIn(market, spec), seatsOf(market)];
    this.model = new TakeUpModel(market, spec, answers);
    this.pull = fitMovers(market, answers);
    const enrolled = countPlaced(
      Int32Array.from(answers, (one) => Math.max(UNPLACED, one.enrolled)),
      seats.length,
    );
    this.untabled =
      mean(answers.flatMap((one) => (one.answer === MOVES ? Number(one.enrolled === UNTABLED) : []))) || 0;
    this.stretch = enrolled.map((count, school) => Math.max(0, count - seats[school]));
  }

  private offersIn({ regime, admitted }: Played, { utilities }: Draw, donors?: Int32Array): Offer[] {
    const { origin, like, successor } = regime;
    const [{ school: placement }, { lists }] = [admitted.matching, admitted.round];
    const km = journeysTo(regime.market, placement);
    // A closed school drops off the list, and the family still knows that it wanted that one more.
    const closedAbove = (student: number, school: number): number => {
      const { offsets, schools } = utilities.lists;
      const above = schools.subarray(
        offsets[student],
        offsets[student] + Math.max(0, positionInList(utilities.lists, student, school)),
      );
      return above.filter((one) => successor![one] === UNPLACED).length;
    };
    return Array.from(placement, (school, at) => {
      const [student, position] = [origin[at], positionInList(lists, at, school)];
      const rank = successor && position >= 0 ? position + closedAbove(student, school) : position;
      return {
        student: donors?.[student] ?? student,
        school: like[school] ?? UNPLACED,
        kind: kindOfOffer(school, rank),
        km: km[at],
      };
    });
  }

  /**
   * Both sides of a draw share its parameters and each family's luck, so that only their offers separate them. In another
   * year's round, `donors` are the students in the data whom its families are like.
   */
  answers(played: Played, draw: Draw, donors?: Int32Array): Answers {
    const { regime, admitted, absent } = played;
    const [{ school: placement }, { lists, seats }] = [admitted.matching, admitted.round];
    const parameters = this.model.draw(new Random(draw.seed, 'take-up', draw.index));
    const luck = new Random(draw.seed, 'answers', draw.index);
    const enrolled = new Float64Array(seats.length);
    const movers: { student: number; turn: number; pick: number }[] = [];
    let [untabled, lost] = [0, 0];
    this.offersIn(played, draw, donors).forEach((offer, student) => {
      const [answer, turn, pick] = [luck.uniform(), luck.uniform(), luck.uniform()];
      if (absent?.[student]) return;
      const chances = this.model.chances(offer, parameters);
      if (answer < chances[LEAVES]) lost++;
      else if (answer < chances[LEAVES] + chances[MOVES] || offer.kind === NO_OFFER)
        movers.push({ student, turn, pick });
      else enrolled[placement[student]]++;
    });
    const accepted = enrolled.reduce((a, b) => a + b, 0);
    const hasRoom = (school: number): boolean =>
      staysOpen(regime, school) && enrolled[school] < seats[school] + (this.stretch[school] ?? 0);
    const alternatives = alternativesIn(regime.market, lists, seats);
    for (const { student, pick } of movers.sort((a, b) => a.turn - b.turn)) {
      if (pick < this.untabled) {
        untabled++;
        continue;
      }
      const [open, weights]: number[][] = [[], []];
      alternatives(student, placement[student], (school, x) => {
        if (!hasRoom(school)) return;
        open.push(school);
        weights.push(Math.exp(dot(this.pull, x)));
      });
      let rest = ((pick - this.untabled) / (1 - this.untabled)) * weights.reduce((a, b) => a + b, 0);
      const chosen = open.find((_, at) => (rest -= weights[at]) <= 0);
      // With no seat anywhere else, the family is lost too.
      if (chosen === undefined) lost++;
      else enrolled[chosen]++;
    }
    const moved = enrolled.reduce((a, b) => a + b, untabled) - accepted;
    return { accepted, moved, lost, enrolled: accepted + moved, bySchool: enrolled };
  }

  figures(played: Played, draw: Draw): Figures {
    const { bySchool, ...totals } = this.answers(played, draw);
    return {
      ...Object.fromEntries(Object.entries(totals).map(([name, count]) => [`take-up ${name}`, Float64Array.of(count)])),
      'school.intake enrolled': bySchool,
    };
  }
}
