import { afterRound } from '../../behaviour/simulated-round';
import { ridgedCholesky } from '../../numerics/bhhh';
import { solveUpper } from '../../numerics/linear-algebra';
import { normalVector } from '../../numerics/variates';
import { percent } from '../../text/format';
import { msg } from '../../text/message';
import { Families } from '../logit/known-tastes';
import { isSame, knownFrom, refuse, type Known, type World, type WorldInput } from '../world';
import { layoutOf } from './layout';
import { fromDraw, quantitiesOf } from './probit/parameters';
import type { StrategicResult } from './result';
import type { StrategicSpec } from './spec';

/** How many of the widest shocks below the outside option a school that nobody wants is put. */
const UNWANTED = 10;

export function strategicWorld(input: WorldInput<StrategicSpec>): World {
  const { market, model, rules, groups } = input;
  const basis = input.basis as StrategicResult;
  const layout = layoutOf(input);
  const { terms, sectors, cohorts, optionOf, beliefs } = layout;
  if (cohorts.some(({ schools }, at) => cohorts.findIndex((one) => one.schools[0] === schools[0]) < at)) {
    refuse(msg('strategic.modelsYearsShare'), msg('strategic.giveEachYear'));
  }
  const truth = knownFrom(basis, model.dryRun?.truth);
  const numeraire: Known = { side: 'student', term: terms.numeraire.formula, value: -1 };
  const families = new Families(
    market,
    terms.design.terms.map(({ formula }) => formula),
    [numeraire, ...truth],
    basis,
  );
  const values = quantitiesOf(layout).map((one) =>
    one.kind === 'correlation'
      ? basis.strategic.correlations.find(({ between }) => between.join() === one.between.join())!.mean
      : truth.find((known) =>
          isSame(
            known,
            one.kind === 'sd' ? { side: 'scale', term: 'sd', level: one.level } : { side: 'student', ...one },
          ),
        )!.value,
  );
  const { precisions, sds } = fromDraw(layout, Float64Array.from(values));
  const factors = precisions.map((precision, s) => ridgedCholesky(precision, sds[s].length));
  const widest = Math.max(...sds.flat());
  const sectorOf = new Int32Array(market.schools.ids.length);
  sectors.forEach((sector, s) => sector.cohorts.forEach((at) => cohorts[at].schools.forEach((d) => (sectorOf[d] = s))));
  const { behaviour = beliefs === 'truthful' ? 'truthful' : 'adapt' } = model.dryRun ?? {};
  const share = behaviour === 'adapt' ? basis.strategic.sincere?.[0].share.mean : undefined;

  return {
    truth,
    conduct:
      behaviour === 'truthful'
        ? msg('strategic.familiesListHonestly')
        : msg('strategic.familiesSubmitLists', {
            share: share === undefined ? '' : msg('strategic.butSincere', { share: percent(share, 0) }),
          }),
    simulate(random, seed) {
      const { offsets, schools } = families.pairs;
      const utilities = new Float64Array(schools.length).fill(-UNWANTED * widest);
      for (let student = 0; student + 1 < offsets.length; student++) {
        const sector = sectorOf[schools[offsets[student]]] ?? 0;
        const shocks = solveUpper(factors[sector], normalVector(random, sds[sector].length));
        for (let pair = offsets[student]; pair < offsets[student + 1]; pair++) {
          if (!terms.closed[pair]) utilities[pair] = families.means[pair] + shocks[optionOf[schools[pair]]];
        }
      }
      const outside = new Float64Array(offsets.length - 1);
      const source = families.population(
        {
          utilities,
          outside,
          sincere: share === undefined ? undefined : Uint8Array.from(outside, () => Number(random.uniform() < share)),
          shock: (school, fresh) => (sds[sectorOf[school]][optionOf[school]] ?? widest) * fresh.normal(),
        },
        terms.numeraire.distance ? 'km' : 'utility',
        1,
      );
      return { source, market: afterRound({ market, groups, seed }, rules!, source, { behaviour }) };
    },
  };
}
