import type { Population, Tastes } from '../../behaviour/population';
import { positionInChoiceSet, UNPLACED } from '../../market/market';
import { dot } from '../../numerics/linear-algebra';
import { times } from '../../numerics/matrix-products';
import { Random } from '../../numerics/random';
import { mean } from '../../numerics/summary';
import type { Warning } from '../../text/errors';
import { msg } from '../../text/message';
import type { ModelInput } from '../estimator';
import { effectOfDistance, weightsOver } from '../logit/distance-unit';
import { AgreeingChain } from './agreeing';
import { seenOf, type Seen } from './observed';
import { Planner } from './planner';
import { drawParameters, Preferences, type PaidSeatsState } from './preferences';
import { settingOf } from './setting';
import type { PaidSeatsSpec } from './spec';

const STEPS = 32;
/** A chain goes on, up to this many times as long, while the observed form gives up more utility than `NEARLY_BEST`. */
const EXTENSIONS = 4;
const NEARLY_BEST = 0.03;

/** Welfare is divided by the cost of distance, or else of the fee, which must then be well away from 0. */
function unitWarnings(name: string, state: PaidSeatsState, { fee, feeStart }: Preferences): Warning[] {
  const { parameters, estimated, covariance, distance } = state;
  const weights =
    distance === undefined
      ? Float64Array.from(estimated, (parameter) => mean(fee[parameter - feeStart]?.values ?? [0]))
      : weightsOver(state, estimated);
  const effect = dot(
    weights,
    Float64Array.from(estimated, (parameter) => parameters[parameter]),
  );
  if (effect < -3 * Math.sqrt(dot(weights, times(covariance, weights)))) return [];
  const [code, what, unit] =
    distance === undefined
      ? (['weak-fee', msg('paidSeats.fee'), msg('paidSeats.inMoney')] as const)
      : (['weak-distance', msg('paidSeats.theDistance'), 'km'] as const);
  return [
    {
      code,
      message: msg('paidSeats.modelDoesNot', { model: name, what, unit }),
    },
  ];
}

/** Parameters from their normal approximation, then utilities under which each observed form is the best, or nearly. */
export function paidSeatUtilities(input: ModelInput<PaidSeatsSpec>, state: PaidSeatsState): Population {
  const { market, model, seed } = input;
  const setting = settingOf(input);
  const { scores, outside } = setting.game;
  const preferences = new Preferences(market, model);
  const { design } = preferences;
  const planner = new Planner(setting.game);
  const students = market.students.ids.length;
  const seen: Seen[] = [];
  const [utilities, elsewhere] = [new Float64Array(scores.schools.length), new Float64Array(students)];

  return {
    unit: state.distance === undefined ? 'money' : 'km',
    outsideOption: outside,
    warnings: unitWarnings(model.name, state, preferences),
    draw(index) {
      const parameters = drawParameters(state, new Random(seed, 'paid-seat parameters', index));
      const costs = Float64Array.from(market.students.ids, (_, student) => preferences.costOf(student, parameters));
      const perUnit = Math.abs(state.distance === undefined ? mean(costs) : effectOfDistance(state, parameters));
      const offsets = new Int32Array(students + 1);
      let astray = 0;
      const listed = new Int32Array(scores.schools.length);
      for (let student = 0; student < students; student++) {
        planner.load(student);
        preferences.load(student, parameters);
        seen[student] ??= seenOf(setting, planner, student);
        const random = new Random(seed, 'paid-seat shocks', index, student);
        const chain = new AgreeingChain(planner, preferences, seen[student], random);
        chain.warmUp(STEPS);
        for (let step = 0; step < EXTENSIONS * STEPS && chain.regret > NEARLY_BEST; step++) chain.step();
        if (!setting.absent[student] && chain.regret > NEARLY_BEST) astray++;

        const [first, { utility }] = [scores.offsets[student], chain];
        const own = utility.subarray(0, planner.size);
        own.forEach((value, k) => (utilities[first + k] = value / perUnit));
        elsewhere[student] = (outside ? utility[planner.size] : Math.min(...own)) / perUnit;
        const wanted = [...own.keys()].filter(
          (k) => !setting.absent[student] && (!outside || own[k] > utility[planner.size]),
        );
        listed.set(
          wanted.sort((a, b) => own[b] - own[a]).map((k) => scores.schools[first + k]),
          offsets[student],
        );
        offsets[student + 1] = offsets[student] + wanted.length;
      }
      const tastes: Tastes = {
        terms: model.student,
        slope: (term, level) =>
          (parameters[design.parameters.findIndex((one) => one.term === term && one.level === level)] ?? NaN) / perUnit,
        freshShock: (_, random) => random.gumbel() / perUnit,
      };
      return {
        lists: { offsets, schools: listed.slice(0, offsets[students]) },
        value(student, school) {
          const k = school === UNPLACED ? -1 : positionInChoiceSet(market, student, school);
          return k < 0 ? elsewhere[student] : utilities[scores.offsets[student] + k];
        },
        feeCost: (student) => costs[student] / perUnit,
        tastes,
        astray: astray / students,
      };
    },
  };
}
