import type { Odds } from '../../../behaviour/chances/odds';
import { allLists } from './all-lists';
import type { Cone, Report } from './cone';
import { honestCone, honestLookalikes } from './honest';
import { optimalCone } from './optimal';

/** The ways in which a list could have come about. It has at least one. */
export interface Explanation {
  strategic?: Cone;
  honest?: Cone;
  /** Whether some preferences make it a best list. */
  justified: boolean;
  /** Whether it was compared only with the lists one edit away. */
  approximate: boolean;
  /** The first option on it that has a chance, where that stands for a strategic family's first choice. */
  lead?: number;
}

/** Explains the lists of one kind of family. Those with the same list share the work. */
export class Explainer {
  private readonly rivals = new Map<string, Float64Array[] | undefined>();
  private readonly known = new Map<string, Explanation>();

  constructor(
    private readonly odds: Odds,
    private readonly mixture: boolean,
    private readonly mostLists: number,
  ) {}

  explain(report: Report): Explanation {
    const key = `${report.list} ${report.open.map(Number).join('')}`;
    if (!this.known.has(key)) this.known.set(key, this.work(report));
    return this.known.get(key)!;
  }

  private rivalsIn(slots: number[]): Float64Array[] | undefined {
    const key = slots.join();
    if (!this.rivals.has(key))
      this.rivals.set(
        key,
        allLists(this.odds, slots, this.mostLists)?.map(({ lottery }) => lottery),
      );
    return this.rivals.get(key);
  }

  private work(report: Report): Explanation {
    const { odds, mixture } = this;
    const { list, limit } = report;
    const lottery = odds.lottery(list);
    const useful = list.filter((option) => lottery[option] > 0);
    const last = odds.left[useful.length] === 0 ? list.indexOf(useful[useful.length - 1]) : limit;
    const bestIn = (slots: number[]): Cone | undefined =>
      optimalCone(odds, lottery, useful, slots, this.rivalsIn(slots));
    const positions = [...Array(limit).keys()];
    const approximate = !this.rivalsIn(positions);
    const wasted = positions.filter((position) => position < last && lottery[list[position]] === 0);

    const strategic = bestIn(positions);
    // A hopeless first choice is taken to be the favourite. The mixture has its sincere families for that.
    const lead = mixture || useful[0] === list[0] ? useful.at(0) : undefined;
    if (strategic) {
      const honest = mixture ? honestLookalikes(report, odds) : undefined;
      return { strategic, honest, justified: true, approximate, lead };
    }
    // A family that spent a slot on a school with no chance may still have used the other slots well.
    const rest = !mixture && wasted.length > 0 ? bestIn(positions.filter((one) => !wasted.includes(one))) : undefined;
    return { strategic: rest, honest: rest ? undefined : honestCone(report), justified: false, approximate, lead };
  }
}
