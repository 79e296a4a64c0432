import type { Market } from '../../market/market';
import type { Claims, Round } from '../clearing/round';
import type { Rules } from '../rules-spec';
import { changesPriorities } from './favours';
import { everyPair } from './lists';
import type { Assessment, Rulebook, Seating } from './rulebook';

/** Top trading cycles needs each school's ranking of every student, and not only of its applicants. */
export function claimsUnder(
  market: Market,
  rules: Rules,
  rulebook: Rulebook,
): (round: Round, seating: Seating, draw: number) => Claims {
  const { choiceSets, priorities, pairAttributes, students, schools } = market;
  const computed = rules.priorities?.length || rulebook.requirements.length > 0 || rulebook.guaranteed;
  if (computed || changesPriorities(rulebook.favours) || pairAttributes || rules.lottery === 'per-school') {
    const assessment: Assessment = rulebook.assess(everyPair(market), undefined, null);
    return (round, seating, draw) => ({ round: rulebook.round(assessment, seating, draw, round.prioritised) });
  }

  // Otherwise the priorities table says all that there is to say, and stays sparse.
  const ofSchool = new Int32Array(schools.ids.length);
  for (let set = 0; set + 1 < choiceSets.offsets.length; set++) {
    for (let at = choiceSets.offsets[set]; at < choiceSets.offsets[set + 1]; at++)
      ofSchool[choiceSets.schools[at]] = set;
  }
  const none = {
    offsets: new Int32Array(students.ids.length + 1),
    schools: new Int32Array(),
    values: new Float64Array(),
  };
  const rows = priorities ?? none;
  const acceptable = new Uint8Array(rows.schools.length);
  choiceSets.setOf.forEach((set, student) => {
    for (let at = rows.offsets[student]; at < rows.offsets[student + 1]; at++)
      acceptable[at] = Number(ofSchool[rows.schools[at]] === set);
  });
  return (round) => ({
    round: { ...round, lists: rows, priority: rows.values, acceptable },
    segments: { ofStudent: choiceSets.setOf, ofSchool },
  });
}
