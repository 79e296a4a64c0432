import { longestRow } from '../../market/market';
import { mean } from '../../numerics/summary';
import { ALWAYS, NEVER, SOMETIMES, type Chances } from './chances';
import { positionMatters, type Game, type Handicaps, type Plans } from './game';

/** The search stops here and keeps the best list so far. Few families need a hundredth of it. */
const MOST_NODES = 3000;
/** Gains under this share of a family's stake are not looked for. */
const NEGLIGIBLE = 1e-3;
/** A long shot spoils other long shots' chances as much as any applicant would, so it counts for this many times its own. */
const LONG_SHOT = 5;
const UNKNOWN = -1;

/** Finds one family's best list at a time, by branch and bound over ordered lists. An option is a school and a fee level. */
export class ListSearch {
  /** After `run`: the expected gain from the family's own plan and from the best, and the gain from its favourite. */
  own = 0;
  best = 0;
  stake = 0;
  /** How many searches stopped short. */
  cut = 0;

  private readonly markets: number;
  private readonly limit: number;
  private readonly oneLottery: boolean;
  private readonly ordered: boolean;
  private readonly most: number;
  private readonly candidate: Int32Array;
  private readonly level: Uint8Array;
  private readonly gain: Float64Array;
  /** By stage and option, and then by market. */
  private readonly state: Int8Array;
  private readonly chance: Float64Array;
  private readonly fee: Float64Array;
  /** By depth: the chance in each market of having a place already, and what each option would add to it. */
  private readonly placed: Float64Array;
  private readonly wins: Float64Array;
  private readonly laterWins: Float64Array;
  private readonly listed: Uint8Array;
  private readonly path: number[] = [];
  private found: number[] = [];
  private student = 0;
  private first = 0;
  private options = 0;
  private floor = 0;
  private feeCost = 0;
  private nodes = 0;
  /** The fees that the last `advance` would cost, in utility. */
  private toll = 0;

  constructor(
    private readonly game: Game,
    private readonly handicaps: Handicaps,
    private readonly chances: Chances,
    private readonly plans: Plans,
  ) {
    const markets = (this.markets = chances.markets);
    this.limit = handicaps.length;
    this.oneLottery = !game.round.ownLottery;
    // Within a stage the true order is best, unless a fee can turn it round.
    this.ordered = !game.fees?.cost;
    const longest = longestRow(game.round.lists);
    const most = (this.most = longest * (game.fees?.cost ? game.fees.tiers.length + 1 : 1));
    [this.candidate, this.level, this.gain] = [new Int32Array(most), new Uint8Array(most), new Float64Array(most)];
    // One more row holds whatever `valueOfPlan` is looking at.
    const rows = (chances.stageOf[this.limit] + 1) * most + 1;
    this.state = new Int8Array(rows);
    [this.chance, this.fee] = [new Float64Array(rows * markets), new Float64Array(rows * markets)];
    this.placed = new Float64Array((this.limit + 2) * markets);
    [this.wins, this.laterWins] = [
      new Float64Array((this.limit + 1) * most),
      new Float64Array((this.limit + 1) * most),
    ];
    this.listed = new Uint8Array(longest);
  }

  /** `floor` is what the family gets if its list fails. */
  run(student: number, floor: number): void {
    const { game, plans } = this;
    const { offsets } = game.round.lists;
    [this.student, this.first, this.floor, this.nodes] = [student, offsets[student], floor, 0];
    this.feeCost = game.fees?.cost?.(student) ?? 0;
    this.stake = offsets[student + 1] > this.first ? Math.max(0, game.value[this.first] - floor) : 0;
    this.options = 0;
    let safe = 0;
    for (let at = this.first; at < offsets[student + 1] && game.value[at] > floor && safe === 0; at++) {
      if (game.round.guaranteed?.[student] === game.round.lists.schools[at]) break;
      const top = game.fees?.cost ? game.fees.tiers.length : plans.level[at];
      for (let level = game.fees?.cost ? 0 : top; level <= top; level++) {
        const option = this.options;
        [this.candidate[option], this.level[option], this.gain[option]] = [at, level, game.value[at] - floor];
        for (let row = option; row < this.state.length; row += this.most) this.state[row] = UNKNOWN;
        const state = this.state[this.row(option, 0)];
        if (state !== NEVER) this.options++;
        // Nothing is worth listing after a school that is sure at every position.
        if (state === ALWAYS && this.state[this.row(option, this.limit - 1)] === ALWAYS) safe = 1;
        if (safe) break;
      }
    }
    this.best = this.own = this.valueOfPlan();
    this.found = [];
    if (this.best < 0) this.best = 0;
    if (this.options > 0) this.search(0, 0, 1);
    if (this.nodes > MOST_NODES) this.cut++;
  }

  /** Where an option's chances at a position are kept. They are worked out when first needed. */
  private row(option: number, position: number): number {
    const row = this.chances.stageOf[position] * this.most + option;
    if (this.state[row] === UNKNOWN) this.load(row, this.candidate[option], position, this.level[option]);
    return row;
  }

  private load(row: number, candidate: number, position: number, level: number): void {
    this.state[row] = this.chances.fill(
      this.student,
      candidate,
      position,
      level,
      this.chance,
      this.fee,
      row * this.markets,
    );
  }

  /** The chance that a row gives a place to a family still without one at `depth`. With `write`, it moves on a depth. */
  private advance(row: number, depth: number, left: number, write: boolean): number {
    const { markets, placed, chance, fee, feeCost, oneLottery } = this;
    const [from, at] = [depth * markets, row * markets];
    this.toll = 0;
    if (this.state[row] !== SOMETIMES) {
      if (write && this.state[row] === NEVER) placed.copyWithin(from + markets, from, from + markets);
      return this.state[row] === NEVER ? 0 : left;
    }
    let [sum, fees] = [0, 0];
    for (let market = 0; market < markets; market++) {
      const before = placed[from + market];
      // With one lottery, a refusal says that the number is bad, and only an easier school can still help.
      const win = oneLottery ? Math.max(0, chance[at + market] - before) : (1 - before) * chance[at + market];
      sum += win;
      if (feeCost > 0) fees += win * fee[at + market];
      if (write) placed[from + markets + market] = before + win;
    }
    this.toll = (feeCost * fees) / markets;
    return sum / markets;
  }

  /** `onWin` is told of each listed school that has a chance, while `placed` and the spare row still describe it. */
  private valueOfPlan(onWin?: (candidate: number, position: number, chance: number, left: number) => void): number {
    const { game, plans, first, student } = this;
    const spare = this.state.length - 1;
    const length = plans.length[student];
    let [value, left] = [-game.cost * Math.max(0, length - 1), 1];
    for (let position = 0; position < length && left > 1e-12; position++) {
      const at = plans.picks[first + position];
      if (game.round.guaranteed?.[student] === game.round.lists.schools[at]) break;
      this.load(spare, at, position, plans.level[at]);
      const win = this.advance(spare, position, left, true);
      value += win * (game.value[at] - this.floor) - this.toll;
      if (win > 0) onWin?.(at, position, win, left);
      left -= win;
    }
    return value;
  }

  /** Each option's chance of being the one, up to the first that is sure. Returns how many that is. */
  private winsAt(position: number, depth: number, left: number, from: number, out: Float64Array): number {
    for (let option = from; option < this.options; option++) {
      const free = !this.listed[this.candidate[option] - this.first];
      const row = this.row(option, position);
      out[depth * this.most + option] = free ? this.advance(row, depth, left, false) : 0;
      if (free && this.state[row] === ALWAYS) return option + 1;
    }
    return this.options;
  }

  private search(depth: number, value: number, left: number): void {
    const { path, gain, limit, most } = this;
    const { stageOf } = this.chances;
    const slack = NEGLIGIBLE * this.stake;
    if (value > this.best + 1e-3 * slack) [this.best, this.found] = [value, [...path]];
    if (depth === limit || value + left * gain[0] <= this.best + slack || ++this.nodes > MOST_NODES) return;
    const lastStage = stageOf[depth] === stageOf[limit - 1];
    const start = this.ordered && depth > 0 && stageOf[depth - 1] === stageOf[depth] ? path[depth - 1] + 1 : 0;
    const skipped = lastStage ? start : 0;
    const end = this.winsAt(depth, depth, left, skipped, this.wins);
    const moves = depth + 1 < limit && stageOf[depth + 1] !== stageOf[depth];
    const later = moves ? this.laterWins : this.wins;
    const laterEnd = moves ? this.winsAt(depth + 1, depth, left, 0, later) : end;
    const [base, cost, slots] = [depth * most, depth > 0 ? this.game.cost : 0, limit - depth - 1];

    for (let option = start; option < end; option++) {
      const win = this.wins[base + option];
      if (win <= 0) continue;
      // At best, the rest of the list fills what chance is left with the best schools, each up to its chance now.
      let [rest, room, largest] = [0, left - win, 0];
      for (let k = lastStage && this.ordered ? option + 1 : 0; k < laterEnd && slots > 0; k++) {
        if (k === option) continue;
        const taken = Math.min(room, later[base + k]);
        rest += taken * gain[k];
        room -= taken;
        largest = Math.max(largest, Math.min(left - win, later[base + k]) * gain[k]);
      }
      const reached = value + win * gain[option] - cost;
      if (reached + Math.max(0, Math.min(rest, slots * largest) - this.game.cost) <= this.best + slack) continue;
      const row = this.row(option, depth);
      this.advance(row, depth, left, true);
      path.push(option);
      this.listed[this.candidate[option] - this.first] = 1;
      this.search(depth + 1, reached - this.toll, this.state[row] === ALWAYS ? 0 : left - win);
      this.listed[this.candidate[option] - this.first] = 0;
      path.pop();
    }
  }

  /**
   * Makes the best list the family's plan. Where more choices are free, it adds a safe school and then its favourites.
   * Returns what that does to schools' demand, and the sampling error of the family's gain.
   */
  adopt(): { flows: number[]; error: number } {
    const { game, plans, first, student, limit } = this;
    const [flows, gains] = [new Map<number, number>(), new Float64Array(this.markets)];
    this.tally(-1, flows, gains);
    const list = this.found.map((option) => this.candidate[option]);
    const end = game.round.lists.offsets[student + 1];
    if (game.fees?.cost) plans.level.fill(0, first, end);
    for (const option of this.found) plans.level[this.candidate[option]] = this.level[option];
    const room = game.cost > 0 ? Math.min(1, limit) : limit;
    const last = this.options - 1;
    const add = (at: number): unknown => list.length < room && !list.includes(at) && list.push(at);
    if (last >= 0 && this.state[this.row(last, limit - 1)] === ALWAYS) add(this.candidate[last]);
    for (let at = first; at < end && list.length < room && game.value[at] >= this.floor; at++) {
      if (game.round.acceptable?.[at] !== 0) add(at);
    }
    if (this.ordered && !positionMatters(this.handicaps)) list.sort((a, b) => a - b);
    plans.picks.set(list, first);
    plans.length[student] = list.length;
    this.tally(1, flows, gains);
    const centre = mean(gains);
    const squares = gains.reduce((sum, gain) => sum + (gain - centre) ** 2, 0);
    return { flows: [...flows].flat(), error: Math.sqrt(squares / (gains.length - 1) / gains.length) };
  }

  /** Adds the plan's demand for each school, and its value in each market, or takes them away. */
  private tally(sign: number, flows: Map<number, number>, gains: Float64Array): void {
    const { game, markets, placed } = this;
    const spare = this.state.length - 1;
    this.valueOfPlan((at, position, chance, left) => {
      const school = game.round.lists.schools[at];
      flows.set(school, (flows.get(school) ?? 0) + sign * Math.min(left, LONG_SHOT * chance));
      const sure = this.state[spare] === ALWAYS;
      for (let market = 0, from = position * markets; market < markets; market++, from++) {
        const toll = sure ? 0 : this.feeCost * this.fee[spare * markets + market];
        gains[market] +=
          sign * ((sure ? 1 : placed[from + markets]) - placed[from]) * (game.value[at] - this.floor - toll);
      }
    });
  }
}
