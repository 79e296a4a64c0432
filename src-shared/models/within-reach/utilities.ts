import type { Population } from '../../behaviour/population';
import { cholesky } from '../../numerics/linear-algebra';
import { Random } from '../../numerics/random';
import { weightedIndex } from '../../numerics/variates';
import { farHomesUnder, withoutFarHomes } from '../common/far-homes';
import type { ModelInput } from '../estimator';
import { Design } from '../logit/design';
import { distanceWarnings, logitDraws, perturbed } from '../logit/draws';
import { fullLists } from '../logit/full-lists';
import { Evidence } from './evidence';
import { Family } from './family';
import type { WithinReachState } from './fit';
import { meanCoefficients, Mixture, shifted } from './mixture';
import { LEVELS } from './reach';
import { Shocks } from './shocks';
import type { WithinReachSpec } from './spec';

/** Parameters from their normal approximation, each family's class and kind from its posterior, and then its shocks. */
export function withinReachUtilities(input: ModelInput<WithinReachSpec>, state: WithinReachState): Population {
  const { market, rules, model, seed } = input;
  const { kinds, classes, average, attention } = state;
  const far = model.farHomes === 'keep' ? undefined : farHomesUnder(input);
  const design = new Design(withoutFarHomes(market, far), state.terms);
  design.rememberPairs();
  const evidence = new Evidence(market, rules, state.reach);
  const { outside, lengths } = evidence;
  const mixture = new Mixture({ ...state.frame, design }, classes, kinds);
  // A fit that did not converge may have no covariance. Its scenarios are marked as unusable.
  const factor = cholesky(state.covariance, mixture.size) ?? state.covariance.map(() => 0);
  const [family, shocks] = [new Family(mixture, evidence), new Shocks(design.longest, LEVELS)];
  const [valued, listed] = [logitDraws(design, average, outside), fullLists(market)];
  const order = new Int32Array(design.longest).map((_, k) => k);
  const everything = attention.map(() => 1);
  const limitBinds = !!lengths && lengths.full > 0;

  return {
    unit: average.distance === undefined ? 'utility' : 'km',
    warnings: distanceWarnings(model.name, average),
    outsideOption: outside,
    impliedLimit: lengths?.unstated ? lengths.limit : undefined,
    blindToLimit: !lengths,
    blindToRefusals: state.blindToRefusals,
    draw(index) {
      const point = perturbed(
        state.point,
        [...state.point.keys()],
        factor,
        new Random(seed, 'logit coefficients', index),
      );
      const tastes = shifted(mixture.tastesAt(point), state.shift);
      const [classOf, favourites] = [0, 1].map(() => new Uint8Array(market.students.ids.length));
      const fill = (student: number, utility: Float64Array): void => {
        const random = new Random(seed, 'logit shocks', index, student);
        let drawn = 0;
        if (family.posterior.length > 1) {
          family.weigh(student, evidence.of(student, kinds.length > 1), tastes);
          drawn = weightedIndex(random, family.posterior);
        }
        const seen = evidence.of(student, false);
        // Its long shots, which were passed over in drawing its kind, may be ones that only a sincere family could list.
        const k = family.read(drawn % kinds.length, seen) ? drawn % kinds.length : 0;
        const kind = kinds[k];
        family.read(k, seen);
        classOf[student] = Math.floor(drawn / kinds.length);
        favourites[student] = Number(!!lengths && kind === 'sincere');
        design.load(student, { order, size: utility.length }, false);
        design.utilities(tastes.coefficients[classOf[student]], utility.length, utility);
        shocks.add(utility, outside, seen, family.readings[k], kind === 'sincere' ? everything : attention, random);
      };
      const own = { coefficients: tastes.coefficients, of: classOf };
      const { utilities, ...values } = valued(index, { mean: meanCoefficients(tastes), classes: own, fill });
      return {
        ...values,
        lists: listed(utilities),
        seats: state.seats,
        ignoresLimit: favourites,
        // Listing one's favourites shows naivety only where there was something to gain by not doing so.
        sincere: limitBinds && state.toldKinds ? favourites : undefined,
      };
    },
  };
}
