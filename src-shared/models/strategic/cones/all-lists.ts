import type { Odds } from '../../../behaviour/chances/odds';

export interface Choice {
  list: number[];
  lottery: Float64Array;
}

/**
 * Every list worth submitting, for one kind of family, or undefined where there are more than `most`. `slots` are the
 * positions that a list may use. A list ends once a place is certain, and holds no school at a position where it is
 * hopeless, so few of all the possible lists are left. Shorter ones come first.
 */
export function allLists(odds: Odds, slots: readonly number[], most: number): Choice[] | undefined {
  const choices: Choice[] = [];
  const list: number[] = [];
  const lottery = new Float64Array(odds.prospects.length);
  const grow = (taken: number): void => {
    if (odds.fallback >= 0) lottery[odds.fallback] = odds.left[taken];
    choices.push({ list: [...list], lottery: lottery.slice() });
    for (let option = 0; option < lottery.length && taken < slots.length && choices.length <= most; option++) {
      if (option === odds.fallback || lottery[option] > 0) continue;
      lottery[option] = odds.step(taken, option, slots[taken]);
      if (lottery[option] === 0) continue;
      list.push(option);
      grow(taken + 1);
      list.pop();
      lottery[option] = 0;
    }
  };
  grow(0);
  return choices.length > most ? undefined : choices.sort((a, b) => a.list.length - b.list.length);
}
