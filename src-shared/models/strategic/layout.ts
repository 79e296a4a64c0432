import { ownersOf } from '../../admission/clearing/order';
import { listsOf } from '../../admission/clearing/prepare-round';
import { hasCutoffs, mechanismOf, reads } from '../../admission/mechanisms/registry';
import { countedLists } from '../../admission/rules/lists';
import type { Rules } from '../../admission/rules-spec';
import { cohortsOf, connected, type Cohort } from '../../behaviour/chances/cohorts';
import { programmesOf, type Programmes } from '../../behaviour/chances/programmes';
import { Standing } from '../../behaviour/chances/standing';
import type { Lists } from '../../market/market';
import { InputError } from '../../text/errors';
import { msg } from '../../text/message';
import type { ModelInput } from '../estimator';
import { MOST_PROGRAMMES, STRATEGIC_DEFAULTS, type BeliefsName, type StrategicSpec } from './spec';
import { termsOf, type Terms } from './terms';

export type Input = ModelInput<StrategicSpec>;

/** Programmes whose shocks are correlated, and the cohorts that chose among them. Most markets have one. */
export interface Sector {
  /** Each option's programme. */
  programmes: number[];
  /** In order of time. */
  cohorts: number[];
}

/** All that the model makes of the data before any chance is known. */
export interface Layout {
  beliefs: BeliefsName;
  standing: Standing;
  lists: Lists;
  cohorts: Cohort[];
  programmes: Programmes;
  terms: Terms;
  sectors: Sector[];
  /** One a school: its option within its sector, or -1 where nobody wants it. */
  optionOf: Int32Array;
  /** One a cohort: the cohort whose cutoffs it believes in. */
  believes: number[];
  /** One a cohort: whether its lists inform the estimates. */
  informs: boolean[];
}

function checkedRules({ rules, model }: Input): Rules {
  if (!rules) {
    const cause = msg('strategic.modelAsksWhat');
    throw new InputError({
      code: 'missing-rules',
      cause,
      remedy: msg('strategic.chooseMechanismRules'),
    });
  }
  if (hasCutoffs(rules) || model.beliefs === 'truthful') return rules;
  const remedy = reads(rules, 'paidSeats') ? msg('strategic.usePaidSeats') : msg('strategic.honestListsSafe');
  const cause = msg('strategic.noCutoffsFrom', { label: mechanismOf(rules).label });
  throw new InputError({ code: 'no-cutoffs', cause, remedy });
}

function sectorsOf(standing: Standing, cohorts: Cohort[], { names, of }: Programmes, closed: Uint8Array): Sector[] {
  const wanted = new Set(standing.pairs.schools.filter((_, pair) => !closed[pair]).map((school) => of[school]));
  const offered = cohorts.map(({ schools }) => schools.map((school) => of[school]));
  const sectorOf = connected(names.length, offered);
  const sectors = [...new Set(offered.map(([first]) => sectorOf[first]))].map((sector) => ({
    programmes: [...names.keys()].filter((programme) => sectorOf[programme] === sector && wanted.has(programme)),
    cohorts: [...cohorts.keys()].filter((cohort) => sectorOf[offered[cohort][0]] === sector),
  }));
  const most = Math.max(...sectors.map(({ programmes }) => programmes.length));
  if (most <= MOST_PROGRAMMES) return sectors.filter(({ programmes }) => programmes.length > 0);
  throw new InputError({
    code: 'too-many-lists',
    cause: msg('strategic.familiesChooseAmong', { most, mostProgrammes: MOST_PROGRAMMES }),
    remedy: msg('strategic.useStabilityEstimator'),
  });
}

function build(input: Input): Layout {
  const { market, model } = input;
  const { beliefs = STRATEGIC_DEFAULTS.beliefs } = model;
  const lists = listsOf(market);
  const standing = new Standing(market, checkedRules(input));
  const cohorts = cohortsOf(market, model.year);
  const programmes = programmesOf(market, model, cohorts);
  const counted = countedLists(lists, standing.limit, standing.everywhere.guaranteed).lists;
  const wanted = new Uint8Array(standing.pairs.schools.length);
  ownersOf(counted).forEach((student, at) => (wanted[standing.pairOf(student, counted.schools[at])] = 1));
  if (!wanted.includes(1))
    throw new InputError({
      code: 'missing-data',
      cause: msg('strategic.everyListEmpty'),
      remedy: msg('strategic.checkChoicesTable'),
    });
  const terms = termsOf(standing, model, wanted);
  const sectors = sectorsOf(standing, cohorts, programmes, terms.closed);
  const optionOf = programmes.of.map((programme) =>
    Math.max(...sectors.map((one) => one.programmes.indexOf(programme))),
  );

  const believes = [...cohorts.keys()];
  if (beliefs === 'adaptive') {
    for (const sector of sectors)
      sector.cohorts.slice(1).forEach((cohort, k) => (believes[cohort] = sector.cohorts[k]));
  }
  const informs = believes.map((believed, cohort) => beliefs !== 'adaptive' || believed !== cohort);
  if (!informs.includes(true)) {
    throw new InputError({
      code: 'missing-data',
      cause: msg('strategic.adaptiveBeliefsTake'),
      remedy: msg('strategic.addYearsStudents'),
    });
  }
  return { beliefs, standing, lists, cohorts, programmes, terms, sectors, optionOf, believes, informs };
}

const layouts = new WeakMap<Input, Layout>();

/** Built once a worker. It throws whatever is wrong with the input. */
export function layoutOf(input: Input): Layout {
  if (!layouts.has(input)) layouts.set(input, build(input));
  return layouts.get(input)!;
}
