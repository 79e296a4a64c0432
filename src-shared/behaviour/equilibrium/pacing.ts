// Steps are in applicants, as multiples of the root of a school's seats: demand varies by about that much from market to
// market, so chances change on that scale.
const FIRST_STEP = 0.5;
const LONGEST_STEP = 3;
const [GROW, SHRINK, COOL] = [1.4, 0.5, 0.96];
/** Arrivals and departures that cancel still change who competes, so together they may be only this many steps. */
const TURNOVER = 3;
const SLIGHT = 0.05;

/** A family's wish to change its list. */
export interface Move {
  student: number;
  /** What it would gain, as a share of its stake. */
  regret: number;
  /** Pairs of a school and the change in its demand. */
  flows: number[];
}

/**
 * Decides who may move in a round. If all moved at once they would crowd the same school, and then all leave it. So
 * each school takes only so much change, in steps that grow while it keeps one direction and shrink when it turns.
 */
export class Pacing {
  private readonly noise: Float64Array;
  private readonly step: Float64Array;
  private longest = LONGEST_STEP;
  private net: Float64Array;

  constructor(seats: Int32Array, students: number) {
    this.noise = Float64Array.from(seats, (count) => Math.sqrt(Math.max(1, Math.min(count, students))));
    this.step = this.noise.map((noise) => FIRST_STEP * noise);
    this.net = new Float64Array(seats.length);
  }

  /** Those with most to gain go first. */
  allow(moves: Move[]): Move[] {
    const { step } = this;
    const [net, gross, held] = [step.map(() => 0), step.map(() => 0), new Uint8Array(step.length)];
    const fits = ({ flows }: Move): boolean => {
      let free = true;
      for (let k = 0; k < flows.length; k += 2) {
        const [school, change] = [flows[k], flows[k + 1]];
        const room = net[school] * Math.sign(change) < step[school] && gross[school] < TURNOVER * step[school];
        if (room || Math.abs(change) < SLIGHT) continue;
        held[school] = 1;
        free = false;
      }
      for (let k = 0; free && k < flows.length; k += 2) {
        net[flows[k]] += flows[k + 1];
        gross[flows[k]] += Math.abs(flows[k + 1]);
      }
      return free;
    };
    const allowed = moves.toSorted((a, b) => b.regret - a.regret).filter(fits);
    this.longest *= COOL;
    net.forEach((change, school) => {
      const factor = change * this.net[school] < 0 ? SHRINK : held[school] ? GROW : 1;
      step[school] = Math.max(SLIGHT, Math.min(factor * step[school], this.longest * this.noise[school]));
    });
    this.net = net;
    return allowed;
  }
}
