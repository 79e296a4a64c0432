import { asTyped } from '../../text/cells';
import { msg } from '../../text/message';
import type { SideName } from '../two-sided/features';
import { refuse, type Cohort, type Layout, type Regressor } from './layout';

/**
 * The chain rule for one regressor (He, Sinha and Sun, D.15 to D.18): a match probability's derivative in it is the
 * sum, over these parts, of a parameter times a factor times the derivative in a shifter.
 */
export interface Equation {
  /** Positions in the kernel. */
  regressor: number;
  parts: { parameter: number; shifter: number; factor: number }[];
}

export interface CohortSystem {
  cohort: Cohort;
  kernel: Regressor[];
  /** The other regressors, which are allowed for in a straight line. */
  controls: Regressor[];
  equations: Equation[];
  /** The kernel's positions of each side's shifters, for the sides that it has. */
  shifters: number[][];
}

/** Regressors that share parameters, and so are solved together. */
export interface System {
  parameters: number[];
  cohorts: CohortSystem[];
}

/** What a rise of 1 in a shifter adds to its side's utility. */
const FIXED: Record<SideName, number> = { student: -1, school: 1 };

function cohortSystem(cohort: Cohort, own: Regressor[], shifters: Regressor[]): CohortSystem {
  const kernel = [...own];
  const equations = own.map(({ entries }, regressor): Equation => {
    const parts = shifters.flatMap((shifter) => {
      const [{ side, term }] = shifter.entries;
      const moved = entries.filter(
        (one) => one.side === side && shifter.entries.some(({ school }) => school === one.school),
      );
      return [...Map.groupBy(moved, ({ parameter }) => parameter)].map(([parameter, at]) => {
        // A shifter that is the same at several schools shows only the effect of moving them all together.
        const ratios = shifter.entries.map(
          ({ school, factor }) => (at.find((one) => one.school === school)?.factor ?? 0) / factor,
        );
        if (ratios.some((ratio) => Math.abs(ratio - ratios[0]) > 1e-9 * Math.abs(ratios[0]))) {
          const cause = msg('averageDerivative.termDiffersBetween', {
            side,
            formula: asTyped(at[0].term.formula),
            formula2: asTyped(term.formula),
          });
          refuse('not-identified', cause, msg('averageDerivative.poolTheseSchools'));
        }
        if (!kernel.includes(shifter)) kernel.push(shifter);
        return { parameter, shifter: kernel.indexOf(shifter), factor: ratios[0] * FIXED[side] };
      });
    });
    const unmoved = entries.find(
      ({ side, school }) => !shifters.some((one) => one.entries.some((at) => at.side === side && at.school === school)),
    );
    if (unmoved) {
      const cause = msg('averageDerivative.termAppliesSchool', {
        side: unmoved.side,
        formula: asTyped(unmoved.term.formula),
      });
      refuse('not-identified', cause, msg('averageDerivative.pickShifterEvery'));
    }
    return { regressor, parts };
  });
  const bySide = Map.groupBy([...kernel.keys()].slice(own.length), (at) => kernel[at].entries[0].side);
  const controls = cohort.regressors.filter((one) => !kernel.includes(one));
  return { cohort, kernel, controls, equations, shifters: [...bySide.values()] };
}

export function shapeOf({ cohorts }: System): { terms: string[]; dimensions: number } {
  const own = cohorts.flatMap(({ kernel, equations }) =>
    equations.flatMap(({ regressor }) => kernel[regressor].entries),
  );
  return {
    terms: [...new Set(own.map(({ term }) => term.formula))],
    dimensions: Math.max(...cohorts.map(({ kernel }) => kernel.length)),
  };
}

export function systemsOf({ cohorts, excluded }: Layout): System[] {
  const isShifter = ({ entries: [{ side, term }] }: Regressor): boolean => term.formula === excluded[side];
  const isEstimated = (one: Regressor): boolean => one.smooth && !isShifter(one);
  let groups: Set<number>[] = [];
  for (const { entries } of cohorts.flatMap(({ regressors }) => regressors.filter(isEstimated))) {
    const parameters = entries.map(({ parameter }) => parameter);
    const linked = groups.filter((group) => parameters.some((k) => group.has(k)));
    groups = [
      ...groups.filter((group) => !linked.includes(group)),
      new Set([...linked.flatMap((group) => [...group]), ...parameters]),
    ];
  }
  if (groups.length === 0) {
    const cause = msg('averageDerivative.besidesShiftersModel');
    refuse('bad-model', cause, msg('averageDerivative.addOneSuch'));
  }
  return groups.map((group) => ({
    parameters: [...group].sort((a, b) => a - b),
    cohorts: cohorts.flatMap((cohort) => {
      const own = cohort.regressors.filter((one) => isEstimated(one) && group.has(one.entries[0].parameter));
      return own.length > 0 ? [cohortSystem(cohort, own, cohort.regressors.filter(isShifter))] : [];
    }),
  }));
}
