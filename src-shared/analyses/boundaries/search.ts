import { contains, neighboursAmong, outlineOf } from '../../market/catchments/geometry';
import { tallyOf, type Districting, type Tally } from '../../market/catchments/tally';
import { UNPLACED } from '../../market/market';
import { Random } from '../../numerics/random';
import { mean } from '../../numerics/summary';
import { impossible } from '../../text/errors';
import { msg } from '../../text/message';

export const AIMS = ['balance', 'mix', 'travel'] as const;
export type Aim = (typeof AIMS)[number];

export interface BoundaryProblem {
  districting: Districting;
  neighbours: number[][];
  /** For each area, whether its own school stands in it. Those stay where they are. */
  anchored: boolean[];
  mostMoved: number;
  /** The group whose segregation is the mix. */
  group: number;
}

export function boundaryProblem(districting: Districting, mostMoved: number, group: number): BoundaryProblem {
  const { areas, schools } = districting;
  const outlines = areas.map(({ area, polygons }) => {
    const outline = outlineOf({ area, school: '', polygons });
    if (outline) return outline;
    throw impossible(msg('boundaries.areaNoOutline', { area }), msg('boundaries.importCatchmentsOutlines'));
  });
  const anchored = areas.map(({ school }, at) =>
    contains(outlines[at], schools[school]?.lon ?? NaN, schools[school]?.lat ?? NaN),
  );
  return { districting, neighbours: neighboursAmong(outlines), anchored, mostMoved, group };
}

/** A map that is changed one area at a time, with the sums behind its figures. */
class Draft {
  readonly schoolOf: Int32Array;
  moved = 0;
  /** In the order of AIMS. */
  readonly figures = new Float64Array(3);
  private readonly pupils: Float64Array;
  private readonly members: Float64Array;
  private readonly seatShares: Float64Array;
  private readonly total: { pupils: number; members: number };
  private readonly pieces: number[];
  private readonly seen: Int32Array;
  private visit = 0;

  constructor(private readonly problem: BoundaryProblem) {
    const { districting, group } = problem;
    const { areas, schools } = districting;
    this.schoolOf = Int32Array.from(areas, ({ school }) => school);
    this.seen = new Int32Array(areas.length);
    const tally = tallyOf(districting, this.schoolOf);
    this.pupils = Float64Array.from(tally.schools, ({ pupils }) => pupils);
    this.members = Float64Array.from(tally.schools, ({ members }) => members[group] ?? 0);
    const seats = Float64Array.from(schools, (one, school) => (this.schoolOf.includes(school) ? one.seats : 0));
    const sum = (values: Float64Array): number => values.reduce((a, b) => a + b, 0);
    const allSeats = sum(seats);
    this.seatShares = seats.map((count) => count / allSeats);
    this.total = { pupils: sum(this.pupils), members: sum(this.members) };
    this.figures.set(figuresOf(tally, group));
    this.pieces = schools.map((_, school) => this.piecesOf(school));
  }

  private piecesOf(school: number): number {
    const { schoolOf, seen, problem } = this;
    const visit = ++this.visit;
    let pieces = 0;
    for (let first = schoolOf.indexOf(school); first >= 0; first = schoolOf.indexOf(school, first + 1)) {
      if (seen[first] === visit) continue;
      pieces++;
      seen[first] = visit;
      for (const stack = [first]; stack.length > 0;) {
        for (const next of problem.neighbours[stack.pop()!]) {
          if (schoolOf[next] !== school || seen[next] === visit) continue;
          seen[next] = visit;
          stack.push(next);
        }
      }
    }
    return pieces;
  }

  /** How many more pieces a school's catchment is in than today. It may not vanish. */
  splitsOf(school: number): number {
    const pieces = this.piecesOf(school);
    return pieces > 0 ? Math.max(0, pieces - this.pieces[school]) : Infinity;
  }

  private count(at: number, sign: number): void {
    const { pupils, members, figures, total, seatShares, problem } = this;
    const [area, school] = [problem.districting.areas[at], this.schoolOf[at]];
    for (let side = -1; side <= 1; side += 2) {
      figures[0] += (side * Math.abs(pupils[school] / total.pupils - seatShares[school])) / 2;
      const others = (pupils[school] - members[school]) / (total.pupils - total.members);
      figures[1] += (side * Math.abs(members[school] / total.members - others)) / 2;
      if (side > 0) break;
      pupils[school] += sign * area.pupils;
      members[school] += sign * (area.members[problem.group] ?? 0);
    }
    figures[2] += (sign * (area.km?.[school] ?? NaN)) / total.pupils;
    if (school !== area.school) this.moved += sign * area.pupils;
  }

  move(area: number, school: number): void {
    this.count(area, -1);
    this.schoolOf[area] = school;
    this.count(area, 1);
  }
}

/** A map's figures in the order of AIMS. */
export function figuresOf({ imbalance, segregation, travel }: Tally, group: number): number[] {
  return [imbalance, segregation[group] ?? NaN, travel];
}

const ROUNDING = 1e-9;
const [STEPS_AN_AREA, MOST_STEPS] = [1200, 1_000_000];

/** Small maps are searched more often. */
const [LEAST_RESTARTS, LEAST_STEPS_IN_ALL, SMALL_MAP] = [4, 500_000, 60];
const [COOLING, PRICE_SWINGS] = [0.02, 100];

/**
 * Simulated annealing, for the least weighted sum of the figures. A map counts only if it moves few enough pupils, is
 * balanced no worse than today's, and splits no catchment. The search may stray beyond those limits at a price.
 */
export function searchBoundaries(
  problem: BoundaryProblem,
  { weights, seed }: { weights: number[]; seed: number },
): number[] {
  const { neighbours, anchored, mostMoved, districting } = problem;
  const { areas } = districting;
  const movable = [...areas.keys()].filter(
    (at) => !anchored[at] && areas[at].school !== UNPLACED && neighbours[at].length > 0,
  );
  const today = new Draft(problem);
  const value = ({ figures }: Draft): number =>
    weights.reduce((sum, weight, k) => (weight ? sum + weight * figures[k] : sum), 0);
  let best = { value: value(today), moved: 0, schoolOf: [...today.schoolOf] };
  if (movable.length === 0) return best.schoolOf;
  const pupils = areas.reduce((sum, area) => sum + area.pupils, 0);
  const usualArea = pupils / areas.length;
  const steps = Math.min(MOST_STEPS, STEPS_AN_AREA * movable.length);
  // How far beyond each limit a map is, in areas of the usual size.
  const overMoved = ({ moved }: Draft): number => Math.max(0, moved - mostMoved) / usualArea;
  const unbalanced = ({ figures }: Draft): number =>
    Math.max(0, figures[0] - today.figures[0] - ROUNDING) * areas.length || 0;

  /** Hands an area to a neighbour's school, and gives the school that it had, or UNPLACED if it cannot go. */
  function step(draft: Draft, area: number, random: Random): number {
    const [from, to] = [
      draft.schoolOf[area],
      draft.schoolOf[neighbours[area][random.integer(neighbours[area].length)]],
    ];
    if (to === from || to === UNPLACED || (areas[area].km?.[to] === null && !Number.isNaN(today.figures[2])))
      return UNPLACED;
    draft.move(area, to);
    return from;
  }

  // The temperature starts from what one move is usually worth.
  const [probe, sizes] = [new Random(seed, 'boundaries', -1), [] as number[]];
  for (let tries = 0, draft = new Draft(problem); tries < 2000; tries++) {
    const area = movable[probe.integer(movable.length)];
    const from = step(draft, area, probe);
    if (from === UNPLACED) continue;
    sizes.push(Math.abs(value(draft) - best.value));
    draft.move(area, from);
  }
  const worth = Math.sqrt(mean(sizes.map((size) => size ** 2))) || ROUNDING;
  const [cooling, pace] = [COOLING ** (1 / steps), 1 + PRICE_SWINGS / steps];
  /** A price rises while its limit is broken and falls while it is kept, so the search stays near the limit. */
  const adjusted = (price: number, broken: number): number =>
    broken > 0 ? Math.min(1e3 * worth, price * pace) : Math.max(1e-2 * worth, price / pace);

  for (let restart = 0; restart < Math.max(LEAST_RESTARTS, LEAST_STEPS_IN_ALL / steps); restart++) {
    const [draft, random] = [new Draft(problem), new Random(seed, 'boundaries', restart)];
    // A split lets a small map's catchments join up another way. A large map would seldom mend them all.
    const [maySplit, splits] = [
      movable.length <= SMALL_MAP && restart % 2 === 1,
      new Int32Array(districting.schools.length),
    ];
    let [heat, forMoving, forImbalance, forSplit, allSplits] = [worth, worth, worth, worth, 0];
    // Of two maps that are as good, the one that moves fewer is better.
    const energy = (): number =>
      value(draft) +
      forMoving * overMoved(draft) +
      forImbalance * unbalanced(draft) +
      (1e-3 * worth * draft.moved) / usualArea;
    for (let at = 0; at < steps; at++, heat *= cooling) {
      forMoving = adjusted(forMoving, overMoved(draft));
      forImbalance = adjusted(forImbalance, unbalanced(draft));
      forSplit = adjusted(forSplit, allSplits);
      const [area, before] = [movable[random.integer(movable.length)], energy()];
      const from = step(draft, area, random);
      if (from === UNPLACED) continue;
      // Counting pieces is slow, so it waits until the move could be taken.
      const [to, room] = [draft.schoolOf[area], heat * random.exponential() - (energy() - before)];
      const mendable = splits[from] + splits[to];
      const now = room + forSplit * mendable < 0 ? undefined : [draft.splitsOf(from), splits[to] && draft.splitsOf(to)];
      const more = now ? now[0] + now[1] - mendable : Infinity;
      if (!now || forSplit * more > room || (more > 0 && !maySplit)) {
        draft.move(area, from);
        continue;
      }
      [splits[from], splits[to], allSplits] = [now[0], now[1], allSplits + more];
      const gain = best.value - value(draft);
      if (allSplits + overMoved(draft) + unbalanced(draft) > 0) continue;
      if (gain > ROUNDING || (gain > -ROUNDING && draft.moved < best.moved))
        best = { value: value(draft), moved: draft.moved, schoolOf: [...draft.schoolOf] };
    }
  }
  return best.schoolOf;
}
