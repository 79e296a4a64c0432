import { applicationTo } from './order';
import type { Round } from './round';
import { REJECTED, SeatChoice } from './seat-choice';

/** What a site would do with more applications: turn one away, take all into spare seats, or displace someone. */
export type Answer = 'no' | 'spare' | 'displaces';

/** The applications that each site holds under a placement, to ask what it would do with others. */
export class Holdings {
  private readonly choice: SeatChoice;
  private readonly held: number[][];

  constructor(round: Round, placement: Int32Array) {
    this.choice = new SeatChoice(round);
    this.held = Array.from({ length: this.choice.siteCount }, (): number[] => []);
    placement.forEach((school, student) => {
      const at = applicationTo(round.lists, student, school);
      if (at >= 0) this.held[this.choice.siteOf[school]].push(at);
    });
    for (const applications of this.held) applications.sort(this.choice.order);
  }

  /** The applications may be to several sites. */
  ask(applications: number[]): Answer {
    const { choice } = this;
    let answer: Answer = 'spare';
    for (const site of new Set(applications.map((at) => choice.siteOfApplication(at)))) {
      const added = applications.filter((at) => choice.siteOfApplication(at) === site && !this.held[site].includes(at));
      const all = [...this.held[site], ...added].sort(choice.order);
      const rejected = choice.choose(all).flatMap((seat, k) => (seat === REJECTED ? all[k] : []));
      if (rejected.some((at) => applications.includes(at))) return 'no';
      if (rejected.length > 0) answer = 'displaces';
    }
    return answer;
  }
}
