import { Chances, type Plan } from './chances';

/** A family changes its plan only for more than rounding error, so it neither lists nor ticks for nothing. */
const TIE = 1e-12;

/**
 * Finds a family's best plan by backward induction (Wang and Zhou, G). The state is the position on the list and the
 * chance of having no seat yet, which takes few values. The moves between states do not depend on tastes, so they
 * are laid out once a student.
 */
export class Planner extends Chances {
  /** After `solve`. It is overwritten by the next call. */
  readonly best: Plan = { schools: [], levels: [], declines: false };
  private states = 0;
  // By state, in order of position: the chance of no seat, where its moves start, and its best value and move.
  private readonly risk: number[] = [];
  private readonly firstMove: number[] = [];
  private readonly worth: number[] = [];
  private readonly pick: number[] = [];
  // By move.
  private readonly school: number[] = [];
  private readonly level: number[] = [];
  private readonly chance: number[] = [];
  private readonly charge: number[] = [];
  private readonly next: number[] = [];

  override load(student: number): void {
    super.load(student);
    const { bands, payable, levels } = this.game.form;
    const { risk, firstMove } = this;
    let [state, states, moves] = [0, 1, 0];
    risk[0] = 1;
    for (let position = 0; position <= bands.length; position++) {
      const reached = new Map<number, number>();
      for (const end = states; state < end; state++) {
        firstMove[state] = moves;
        for (let k = 0; position < bands.length && risk[state] > 0 && k < this.size; k++) {
          let cheaper = risk[state];
          for (let bid = 0; bid < (position < payable ? levels.length : 1); bid++) {
            const after = this.offer(position, k, levels[bid], risk[state]);
            if (after >= cheaper) continue;
            cheaper = after;
            let next = reached.get(after);
            if (next === undefined) {
              reached.set(after, (next = states++));
              risk[next] = after;
            }
            this.school[moves] = k;
            this.level[moves] = levels[bid];
            this.chance[moves] = risk[state] - after;
            this.charge[moves] = this.fee;
            this.next[moves++] = next;
          }
        }
      }
    }
    firstMove[states] = moves;
    this.states = states;
    while (this.worth.length < states) [this.worth[this.worth.length], this.pick[this.pick.length]] = [0.5, 0];
  }

  /** The highest expected utility, for a family that loses `cost` on each unit of extra fee. Sets `best`. */
  solve(utility: Float64Array, cost: number): number {
    const { risk, firstMove, worth, pick, school, chance, charge, next, best, size } = this;
    let last = 0;
    for (let k = 0; k <= size; k++) last += this.leftover[k] * utility[k];
    best.declines = this.game.outside && utility[size] > last;
    if (best.declines) last = utility[size];

    for (let state = this.states - 1; state >= 0; state--) {
      let most = risk[state] * last;
      let picked = -1;
      for (let move = firstMove[state], end = firstMove[state + 1]; move < end; move++) {
        const value = chance[move] * utility[school[move]] - cost * charge[move] + worth[next[move]];
        if (value <= most + TIE) continue;
        most = value;
        picked = move;
      }
      worth[state] = most;
      pick[state] = picked;
    }
    [best.schools, best.levels] = [[], []];
    for (let move = pick[0]; move >= 0; move = pick[next[move]]) {
      if (best.schools.includes(school[move])) return this.search(utility, cost, last);
      best.schools.push(school[move]);
      best.levels.push(this.level[move]);
    }
    return worth[0];
  }

  /** The induction may name a school twice, the second time to pay. Its values then bound a search of real lists. */
  private search(utility: Float64Array, cost: number, last: number): number {
    const { school, next, worth } = this;
    const path: number[] = [];
    let most = -Infinity;
    const visit = (state: number, gained: number): void => {
      if (gained + this.risk[state] * last > most + TIE) {
        most = gained + this.risk[state] * last;
        this.best.schools = path.map((move) => school[move]);
        this.best.levels = path.map((move) => this.level[move]);
      }
      const open: { move: number; total: number; bound: number }[] = [];
      for (let move = this.firstMove[state]; move < this.firstMove[state + 1]; move++) {
        const total = gained + this.chance[move] * utility[school[move]] - cost * this.charge[move];
        const bound = total + worth[next[move]];
        if (bound > most + TIE && path.every((made) => school[made] !== school[move]))
          open.push({ move, total, bound });
      }
      for (const { move, total, bound } of open.sort((a, b) => b.bound - a.bound)) {
        if (bound <= most + TIE) break;
        path.push(move);
        visit(next[move], total);
        path.pop();
      }
    };
    visit(0, 0);
    return most;
  }
}
