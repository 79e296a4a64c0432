import { studentsPropose } from '../../admission/clearing/proposals';
import { longestRow, UNPLACED, type Market } from '../../market/market';
import { quickCdf } from '../../numerics/normal';
import { Random } from '../../numerics/random';
import { intervalOf } from '../../numerics/summary';
import { quickNormal } from '../../numerics/variates';
import type { Demand } from '../common/school-fit';
import { applicationsFor, modelSeats } from './applications';
import { settingOf, type Design } from './design';
import { emptyUtilities } from './latent';
import type { Benchmarked, FitMeasures, TwoSidedDetails } from './result';
import { openSchools } from './structure';

/** Each is over a whole market, so this many leave a Monte Carlo error far below the digits shown. */
const SIMULATIONS = 100;

interface Measured {
  attribute: string;
  of: 'student' | 'school';
  values: Float64Array;
}

/** The numeric attributes of students and schools that the model's terms use. */
export function modelAttributes({ terms, controls }: Design): Measured[] {
  const found = new Map<string, Measured>();
  const given = [...terms.student, ...terms.school].filter(({ formula }) => !controls?.terms.includes(formula));
  for (const variable of given.flatMap(({ variables }) => variables)) {
    if (variable.levels || variable.owner === 'pair') continue;
    const source = variable.values();
    if (source.varies === 'pair') continue;
    found.set(`${variable.owner} ${variable.name}`, {
      attribute: variable.name,
      of: variable.owner,
      values: source.values,
    });
  }
  return [...found.values()];
}

/** Returns a function that draws a stable matching with fresh shocks, which know nothing of the observed one. */
function marketSimulator(market: Market, design: Design, parameters: Float64Array): (random: Random) => Int32Array {
  const { structure } = design;
  const { outsider, pairStart, scaleOf } = structure;
  const { studentLoadings, schoolLoadings, scales } = settingOf(design, parameters);
  const [means, families] = [emptyUtilities(structure).pairs, emptyUtilities(structure)];
  outsider.forEach((_, student) => design.student.means(studentLoadings, student, means, pairStart[student]));
  const apply = applicationsFor(market, structure);
  const rest = { seats: modelSeats(market, structure), lottery: new Float64Array(outsider.length) };
  return (random) => {
    for (let student = 0; student < outsider.length; student++) {
      const open = openSchools(structure, student);
      families.outside[student] = outsider[student] ? -Infinity : quickNormal(random);
      for (let k = 0, pair = pairStart[student]; k < open.length; k++, pair++) {
        families.pairs[pair] = means[pair] + scales[scaleOf[open[k]]] * quickNormal(random);
      }
    }
    const applications = apply(
      families,
      (...pair) => design.school.meanAt(schoolLoadings, ...pair) + quickNormal(random),
      true,
    );
    return studentsPropose({ ...applications, ...rest }).school;
  };
}

export interface Agreement {
  school: number;
  level: number;
  errors: Omit<Measured, 'values'>[];
  rootMeanSquares: number[];
  intake: Demand;
}

/** How closely simulated markets match the observed one. With no parameters, every utility is standard normal. */
export function agreementOf(market: Market, design: Design, seed: number, parameters?: Float64Array): Agreement {
  const { assigned, outsider, levelOf } = design.structure;
  const neutral = Float64Array.from(design.parameters, ({ side }) => Number(side === 'scale'));
  const simulate = marketSimulator(market, design, parameters ?? neutral);
  const students = [...outsider.keys()].filter((student) => !outsider[student]);
  const attributes = modelAttributes(design);
  // NaN marks an empty school, an unplaced student or a missing value, none of which has an error.
  const profileOf = (placement: Int32Array, { of, values }: Measured): Float64Array => {
    if (of === 'school') return new Float64Array(students.length).map((_, n) => values[placement[students[n]]] ?? NaN);
    const [sums, counts] = [0, 0].map(() => new Float64Array(levelOf.length));
    for (const student of students) {
      if (placement[student] === UNPLACED || Number.isNaN(values[student])) continue;
      sums[placement[student]] += values[student];
      counts[placement[student]]++;
    }
    return sums.map((sum, school) => sum / counts[school]);
  };
  const observed = attributes.map((attribute) => profileOf(assigned, attribute));
  const [squares, counts] = [0, 0].map(() => attributes.map(() => 0));
  let [school, level] = [0, 0];
  const [actual, fitted] = [0, 1].map(() => new Float64Array(levelOf.length));
  for (const student of students) if (assigned[student] !== UNPLACED) actual[assigned[student]]++;
  for (let simulation = 0; simulation < SIMULATIONS; simulation++) {
    const placement = simulate(new Random(seed, parameters ? 'model-fit' : 'random-fit', simulation));
    for (const student of students) {
      school += Number(placement[student] === assigned[student]);
      if (placement[student] !== UNPLACED) fitted[placement[student]] += 1 / SIMULATIONS;
      level += Number(levelOf[placement[student]] === levelOf[assigned[student]]);
    }
    attributes.forEach((attribute, a) =>
      profileOf(placement, attribute).forEach((value, at) => {
        const error = value - observed[a][at];
        if (Number.isNaN(error)) return;
        squares[a] += error * error;
        counts[a]++;
      }),
    );
  }
  return {
    school: school / (SIMULATIONS * students.length),
    level: level / (SIMULATIONS * students.length),
    errors: attributes.map(({ attribute, of }) => ({ attribute, of })),
    rootMeanSquares: squares.map((sum, a) => Math.sqrt(sum / counts[a])),
    intake: { counts: 'placements', actual, fitted },
  };
}

export function fitMeasures(model: Agreement, random: Agreement, hasLevels: boolean): FitMeasures {
  const both = (pick: (agreement: Agreement) => number): Benchmarked => ({ model: pick(model), random: pick(random) });
  return {
    simulations: SIMULATIONS,
    school: both(({ school }) => school),
    ...(hasLevels && { level: both(({ level }) => level) }),
    errors: model.errors
      .map((error, a) => ({ ...error, ...both(({ rootMeanSquares }) => rootMeanSquares[a]) }))
      .filter((error) => Number.isFinite(error.model + error.random)),
  };
}

/** For each level, the chance that a student clears a selecting school's threshold, averaged over open pairs. */
export function acceptableShares(design: Design, draws: Float64Array[]): NonNullable<TwoSidedDetails['acceptable']> {
  const { structure } = design;
  const { levels, levelOf, screens, outsider } = structure;
  if (!structure.threshold) return [];
  const means = new Float64Array(longestRow(structure.sets));
  const shares = draws.map((parameters) => {
    const loadings = design.school.loadings(parameters);
    const [sums, counts] = [0, 0].map(() => new Float64Array(levels?.length ?? 1));
    for (let student = 0; student < outsider.length; student++) {
      if (outsider[student]) continue;
      const open = openSchools(structure, student);
      design.school.means(loadings, student, means);
      for (let k = 0; k < open.length; k++) {
        if (!screens[open[k]]) continue;
        sums[levelOf[open[k]]] += quickCdf(means[k]);
        counts[levelOf[open[k]]]++;
      }
    }
    return sums.map((sum, level) => sum / counts[level]);
  });
  // Full schools show only their cutoffs, and nothing of whom they would take to fill a seat.
  const hasVacancy = (level: number): boolean =>
    screens.some((yes, school) => yes && levelOf[school] === level && !structure.full.includes(school));
  return [...shares[0].keys()]
    .filter((level) => !Number.isNaN(shares[0][level]) && hasVacancy(level))
    .map((level) => ({ ...(levels && { level: levels[level] }), ...intervalOf(shares.map((share) => share[level])) }));
}
