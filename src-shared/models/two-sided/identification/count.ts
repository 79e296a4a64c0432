import { quoteList } from '../../../text/errors';
import { decimal, percent } from '../../../text/format';
import { joined, msg, type Text } from '../../../text/message';
import type { CheckFinding } from '../../common/identification-result';
import type { SideName } from '../features';
import { findingsOf, WHO } from './findings';
import { MANY_VALUES, type Shifter, type SideShifters } from './shifters';

/** What a shifter needs to count at all, and to count without a caution. */
const USABLE = { values: 3, ownShare: 0.001 };
const AMPLE = { values: MANY_VALUES, ownShare: 0.05 };
type Standard = typeof USABLE;

const EXAMPLE = { student: 'distance', school: msg('twoSided.testScore') };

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
  const sets = msg('twoSided.setSetsCoefficients', { sets: decimal(levels.length) });
  if (unserved(found).length === 0) return sound(msg('twoSided.onlyCareAbout', { who, names, sets }));
  const consequence = msg('twoSided.onlyAssumedShape');
  if (shifters.length === 0) {
    const remedy = msg('twoSided.addAnotherTerm', { example: EXAMPLE[side], side });
    return fails(msg('twoSided.nothingAboutStudent', { who, consequence }), remedy);
  }
  const served = levels.length - unserved(found).length;
  return fails(
    msg('twoSided.tooLittleMatters', { who, sets, names, served, consequence }),
    msg('twoSided.poolTheseSchools', {
      served: served > 1 ? msg('twoSided.mostTypes', { served }) : msg('twoSided.oneType'),
      ifSuch: side === 'student',
    }),
  );
}

function shortfall(shifter: Shifter, levels: number[], standard: Standard, names?: string[]): Text[] {
  const short = levels.filter((level) => shifter.levels.includes(level) && !meets(shifter, level, standard));
  if (short.length === 0) return [];
  const name = `"${shifter.name}"`;
  const where =
    names && shifter.byPair ? msg('twoSided.at', { short: quoteList(short.map((level) => names[level])) }) : '';
  const [twin, share] = [shifter.twinOf[short[0]], shifter.ownShare[short[0]]];
  if (shifter.values < standard.values)
    return [msg('twoSided.takesOnlyValue', { name, values: decimal(shifter.values) })];
  if (twin >= 0) return [msg('twoSided.same', { name, where, name2: names?.[twin] })];
  if (share < USABLE.ownShare) return [msg('twoSided.doesNotVary', { name, where })];
  return [msg('twoSided.onlyVariationOwn', { share: percent(share), name, where })];
}

/** Where the count holds, whether it still does when only shifters with variation of their own are counted. */
export function variationFinding(side: SideName, found: SideShifters, levelNames?: string[]): CheckFinding[] {
  const { sound, weak, fails } = findingsOf('variation');
  if (unserved(found).length > 0) return [];
  for (const standard of [USABLE, AMPLE]) {
    const levels = unserved(found, standard);
    if (levels.length === 0) continue;
    const reasons = joined(
      found.shifters.flatMap((shifter) => shortfall(shifter, levels, standard, levelNames)),
      '; ',
    );
    const pool =
      found.levels.length > 1
        ? msg('twoSided.poolOtherSchools', { levels: quoteList(levels.map((at) => levelNames![at])) })
        : msg('twoSided.add');
    return [
      (standard === USABLE ? fails : weak)(
        msg('twoSided.whatMattersAlone', { who: WHO[side], ifTo: standard === USABLE, reasons }),
        msg('twoSided.finelyMeasuredTerm', { pool, side, example: EXAMPLE[side] }),
      ),
    ];
  }
  return [sound(msg('twoSided.whatMattersAloneFinely', { who: WHO[side] }))];
}
