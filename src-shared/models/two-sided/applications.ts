import type { Round } from '../../admission/clearing/round';
import { longestRow, type Market } from '../../market/market';
import type { FamilyUtilities, SchoolUtility } from './latent';
import { openSchools, type Structure } from './structure';

export type Applications = Required<Pick<Round, 'lists' | 'priority' | 'acceptable'>>;

/** Insertion is the quickest sort up to about this length. */
const SHORT_LIST = 100;

/** A school that cannot select takes everyone, and one over capacity has shown that it has the room. */
export function modelSeats({ schools }: Market, { enrolled, own }: Structure): Int32Array {
  return schools.seats!.map((seats, d) => (schools.selects[d] ? Math.max(seats, enrolled[d].length) : own.length));
}

/**
 * Returns a function from utilities to honest lists and the schools' views of them, valid until its next call.
 * A list ends at the outside option or, if `short`, at the first school that cannot select.
 */
export function applicationsFor(
  market: Market,
  structure: Structure,
): (families: FamilyUtilities, schoolUtility: SchoolUtility, short: boolean) => Applications {
  const { pairStart, own, threshold, sets } = structure;
  const { selects } = market.schools;
  const offsets = new Int32Array(own.length + 1);
  const schools = new Int32Array(pairStart[own.length]);
  const priority = new Float64Array(schools.length);
  const acceptable = new Uint8Array(schools.length);
  const order = new Int32Array(longestRow(sets));
  const takeEveryone = Array.from(sets.offsets.subarray(1), (end, set) => {
    const members = sets.schools.subarray(sets.offsets[set], end);
    return [...members.keys()].filter((k) => !selects[members[k]]);
  });

  return ({ pairs, outside }, schoolUtility, short) => {
    let at = 0;
    for (let student = 0; student < own.length; student++) {
      const open = openSchools(structure, student);
      const start = pairStart[student];
      let floor = outside[student];
      if (short) for (const k of takeEveryone[sets.setOf[student]]) floor = Math.max(floor, pairs[start + k]);
      let length = 0;
      for (let k = 0; k < open.length; k++) if (pairs[start + k] >= floor) order[length++] = k;
      if (length > SHORT_LIST) order.subarray(0, length).sort((a, b) => pairs[start + b] - pairs[start + a]);
      for (let next = 1; next < length; next++) {
        const k = order[next];
        let place = next;
        for (; place > 0 && pairs[start + order[place - 1]] < pairs[start + k]; place--)
          order[place] = order[place - 1];
        order[place] = k;
      }
      for (let place = 0; place < length; place++, at++) {
        const school = (schools[at] = open[order[place]]);
        priority[at] = selects[school] ? schoolUtility(student, order[place], school) : 0;
        acceptable[at] = Number(!threshold || priority[at] >= 0);
      }
      offsets[student + 1] = at;
    }
    return {
      lists: { offsets, schools: schools.subarray(0, at) },
      priority: priority.subarray(0, at),
      acceptable: acceptable.subarray(0, at),
    };
  };
}
