import type { Crowded } from '../../policy/workbench';

/** Extra seats by school. */
export type Allocation = Map<string, number>;

/** How many schools are tried again at once. */
const AT_A_TIME = 4;
/** Each size of step is about this many times the last. */
const GROWTH = 1.5;

/** What some seats at one school added, for each seat, when it was last tried. */
interface Offer {
  school: string;
  waiting: number;
  seats: number;
  each: number;
  fresh: boolean;
}

function sizesUpTo(least: number, most: number): number[] {
  const sizes = [];
  for (let size = least; size < most; size = Math.max(size + least, Math.round(size * GROWTH))) sizes.push(size);
  return [...sizes, most];
}

/**
 * Gives out seats in steps of at least `lot`, each time the step that adds most for each seat. A step may be long, since
 * a school's next few seats can go to students who do not count. `scores` runs whole rounds, so it sees chains of moves.
 * Also returns the schools that would do most alone, best first.
 */
export async function searchSeats(
  schools: Crowded[],
  total: number,
  lot: number,
  scores: (allocations: Allocation[], done: number) => Promise<number[]>,
): Promise<{ allocation: Allocation; promising: string[] }> {
  let [allocation, left]: [Allocation, number] = [new Map(), total];
  const grown = (school: string, seats: number): Allocation =>
    new Map(allocation).set(school, (allocation.get(school) ?? 0) + seats);
  const [start, ...alone] = await scores([allocation, ...schools.map(({ school }) => grown(school, total))], 0);
  let score = start;
  // All the seats at one school bound what its first step can add, and a step seldom adds more once others have grown.
  const offers = schools.map(({ school, waiting }, at): Offer => ({
    school,
    waiting,
    seats: lot,
    each: (alone[at] - start) / lot,
    fresh: false,
  }));
  const rank = (): unknown => offers.sort((a, b) => Number(b.each > a.each) - Number(a.each > b.each));
  rank();
  const promising = offers.map(({ school }) => school);

  while (left > 0) {
    for (rank(); !offers[0].fresh; rank()) {
      const stale = offers.filter(({ fresh }) => !fresh).slice(0, AT_A_TIME);
      const steps = stale.flatMap((offer) => {
        const wanted = Math.ceil(offer.waiting) - (allocation.get(offer.school) ?? 0);
        return sizesUpTo(lot, Math.min(left, Math.max(lot, wanted))).map((seats) => ({ offer, seats }));
      });
      const found = await scores(
        steps.map(({ offer, seats }) => grown(offer.school, seats)),
        1 - left / total,
      );
      steps.forEach(({ offer, seats }, at) => {
        const each = (found[at] - score) / seats;
        // Among equal steps the longest wins, which spares trying the same school again.
        if (!offer.fresh || each >= offer.each - 1e-12) Object.assign(offer, { seats, each, fresh: true });
      });
    }
    const [{ school, seats, each }] = offers;
    [allocation, left, score] = [grown(school, seats), left - seats, score + each * seats];
    for (const offer of offers) offer.fresh = false;
  }
  return { allocation, promising };
}
