import { quoteList } from '../../../text/errors';
import { percent, plural } from '../../../text/format';
import type { SideName } from '../features';
import { findingsOf, WHO } from './findings';
import type { CheckFinding } from '../../common/identification-result';
import { MANY_VALUES, type Shifter, type SideShifters } from './shifters';

/** What a shifter needs to count at all, and to count without a caution. */
const USABLE = { values: 3, ownShare: 0.001 };
const AMPLE = { values: MANY_VALUES, ownShare: 0.05 };
type Standard = typeof USABLE;

const EXAMPLE = { student: 'distance', school: 'a test score' };

function meets(shifter: Shifter, level: number, { values, ownShare }: Standard): boolean {
  return shifter.values >= values && shifter.ownShare[level] >= ownShare && shifter.twinOf[level] < 0;
}

/**
 * The levels left without a shifter of their own (He, Sinha and Sun, Proposition 3.7). One that varies by school serves
 * every level, and a student's attribute serves only one, so those are matched to levels.
 */
function unserved({ levels, shifters }: SideShifters, standard?: Standard): number[] {
  const serves = (shifter: Shifter, level: number): boolean =>
    shifter.levels.includes(level) && (!standard || meets(shifter, level, standard));
  const taken = new Map<Shifter, number>();
  const match = (level: number, tried: Set<Shifter>): boolean =>
    shifters.some((shifter) => {
      if (shifter.byPair || tried.has(shifter) || !serves(shifter, level)) return false;
      tried.add(shifter);
      const holder = taken.get(shifter);
      return (holder === undefined || match(holder, tried)) && Boolean(taken.set(shifter, level));
    });
  return levels.filter(
    (level) => !shifters.some((one) => one.byPair && serves(one, level)) && !match(level, new Set()),
  );
}

export function countFinding(side: SideName, found: SideShifters): CheckFinding {
  const { sound, fails } = findingsOf('shifters');
  const { levels, shifters } = found;
  const [who, names] = [WHO[side], quoteList(shifters.map(({ name }) => name))];
  const sets = `${plural(levels.length, 'set')} of coefficients`;
  if (unserved(found).length === 0) return sound(`Only ${who} care about ${names}, which is enough for ${sets}.`);
  const consequence = 'so only the assumed shape of the model tells the two sides apart.';
  if (shifters.length === 0) {
    const remedy = `Add ${EXAMPLE[side]}, or another ${side} term that the other side lacks.`;
    return fails(`Nothing about a student matters to ${who} alone, ${consequence}`, remedy);
  }
  const served = levels.length - unserved(found).length;
  return fails(
    `Too little matters to ${who} alone for ${sets}: ${names} can serve ${served}, ${consequence}`,
    `Pool these schools into ${served > 1 ? `at most ${served} types` : 'one type'}, or add a term that varies from school to school` +
      `${side === 'student' ? ', such as distance' : ", such as each school's own test"}.`,
  );
}

function shortfall(shifter: Shifter, levels: number[], standard: Standard, names?: string[]): string[] {
  const short = levels.filter((level) => shifter.levels.includes(level) && !meets(shifter, level, standard));
  if (short.length === 0) return [];
  const name = `"${shifter.name}"`;
  const where = names && shifter.byPair ? ` at ${quoteList(short.map((level) => names[level]))}` : '';
  const [twin, share] = [shifter.twinOf[short[0]], shifter.ownShare[short[0]]];
  if (shifter.values < standard.values) return [`${name} takes only ${plural(shifter.values, 'value')}`];
  if (twin >= 0) return [`${name} is the same${where} as at "${names?.[twin]}"`];
  if (share < USABLE.ownShare) return [`${name} does not vary${where}, apart from the model's other terms`];
  return [`only ${percent(share)} of the variation in ${name}${where} is its own`];
}

/** Where the count holds, whether it still does when only shifters with variation of their own are counted. */
export function variationFinding(side: SideName, found: SideShifters, levelNames?: string[]): CheckFinding[] {
  const { sound, weak, fails } = findingsOf('variation');
  if (unserved(found).length > 0) return [];
  for (const standard of [USABLE, AMPLE]) {
    const levels = unserved(found, standard);
    if (levels.length === 0) continue;
    const reasons = found.shifters.flatMap((shifter) => shortfall(shifter, levels, standard, levelNames)).join('; ');
    const pool =
      found.levels.length > 1
        ? `Pool ${quoteList(levels.map((at) => levelNames![at]))} with other schools, or add`
        : 'Add';
    return [
      (standard === USABLE ? fails : weak)(
        `What matters to ${WHO[side]} alone varies too little${standard === USABLE ? ' to tell the two sides apart' : ' for comfort'}: ${reasons}.`,
        `${pool} a finely measured ${side} term that the other side lacks, such as ${EXAMPLE[side]}.`,
      ),
    ];
  }
  return [
    sound(`What matters to ${WHO[side]} alone is finely measured, and varies apart from the other side's terms.`),
  ];
}
