import { knownPopulation, simulatedRound, submittedIn } from '../behaviour/simulated-round';
import { Random } from '../numerics/random';
import type { Example } from './example';
import { DISTRICT_PRIORITIES, DISTRICT_TERMS, districtStudy, drawFamilies, type District } from './strategic-district';

// Name, site, km east and north, share of seats, worth and spread of tastes.
const PROGRAMMES: [string, string, number, number, number, number, number][] = [
  ['Quarry Lane', 'Quarry Lane', -1.2, 1.3, 0.06, 2.6, 1.3],
  ['Heron Pond', 'Heron Pond', -2, 0.2, 0.055, 2.4, 1.2],
  ['Old Library', 'Old Library', -0.2, 0.9, 0.06, 2.3, 1.1],
  ['Mill Yard', 'Mill Yard', 0.6, -1.6, 0.07, 2.1, 1.2],
  ['Bridge Street', 'Bridge Street', 0.1, -0.6, 0.065, 1.5, 1],
  ['Bridge Street Spanish', 'Bridge Street', 0.1, -0.6, 0.045, 1.2, 1.5],
  ['Canal Side', 'Canal Side', 1.5, -0.7, 0.07, 2, 1.1],
  ['Market Square', 'Market Square', 1.3, 0.9, 0.1, 1.5, 1.1],
  ['Market Square Portuguese', 'Market Square', 1.3, 0.9, 0.06, 0.8, 1.5],
  ['Orchard', 'Orchard', -0.9, 2, 0.1, 1.5, 1.2],
  ['Reservoir', 'Reservoir', -1.6, -1.4, 0.12, 1.4, 1.3],
  ['Foundry', 'Foundry', 2, 1.8, 0.12, 1.3, 1.2],
  ['Rail Park', 'Rail Park', 1.9, -1.9, 0.12, 1.2, 1.2],
];
const SOUGHT_AFTER = 3;

/** Thirteen programmes under Cambridge's rules: lists of three, seats set aside by lunch status, and two shared sites. */
export function thirteenProgrammes(changes: Partial<District> = {}): District {
  const { students = 2500 } = changes;
  const capacity = (site: string): number => {
    const own = PROGRAMMES.filter((one) => one[1] === site);
    return Math.round((own.length > 1 ? 0.92 : 1) * students * own.reduce((sum, one) => sum + one[4], 0));
  };
  const bilingual = (j: number): boolean => PROGRAMMES[j][0] !== PROGRAMMES[j][1];
  return {
    students,
    programmes: PROGRAMMES.map(([name, site, east, north, seats, worth, sd]) => {
      return { name, east, north, seats, worth, sd, attributes: { site, site_seats: capacity(site) } };
    }),
    correlation: (a, b) => ((a < SOUGHT_AFTER && b < SOUGHT_AFTER) || (bilingual(a) && bilingual(b)) ? 0.5 : 0.2),
    sibling: 2,
    freeLunch: 0.4,
    rules: {
      mechanism: 'cambridge',
      listLimit: 3,
      priorities: DISTRICT_PRIORITIES,
      reserves: [{ name: 'Free lunch', students: 'free_lunch == 1', share: 0.3 }],
      sharedCapacity: { site: 'site', seats: 'site_seats' },
    },
    ...changes,
  };
}

export function controlledChoiceExample(): Example {
  const district = thirteenProgrammes({ students: 1500 });
  const families = drawFamilies(district, district.students, new Random(1, 'district families'));
  const { market, utilities } = families;
  const known = {
    utilities: Float64Array.from(utilities.flatMap((own) => [...own])),
    outside: new Float64Array(district.students),
  };
  const { offsets, schools } = submittedIn(
    simulatedRound({ market, groups: {}, seed: 1 }, district.rules, knownPopulation(market, known), {
      behaviour: 'adapt',
    }),
  );
  const year = { ...families, lists: utilities.map((_, i) => [...schools.subarray(offsets[i], offsets[i + 1])]) };
  const model = 'Allowing for tactics';
  return districtStudy(district, [year], {
    title: 'A district that rewards tactics (synthetic)',
    rules: { ...district.rules, resamples: 200 },
    models: [
      { name: model, estimator: 'strategic', student: DISTRICT_TERMS },
      { name: 'Lists at face value', estimator: 'strategic', beliefs: 'truthful', student: DISTRICT_TERMS },
    ],
    scenarios: [
      { name: 'Deferred acceptance', model, draws: 40, rules: { mechanism: 'deferred-acceptance', listLimit: null } },
    ],
  });
}
