import { countPlaced } from '../../admission/clearing/order';
import { studentsPropose } from '../../admission/clearing/proposals';
import { unplayed } from '../../behaviour/simulated-round';
import { quickNormal } from '../../numerics/variates';
import { msg } from '../../text/message';
import { isSame, knownFrom, refuse, type World, type WorldInput } from '../world';
import { modelSeats } from './applications';
import { designOf, settingOf } from './design';
import { emptyUtilities } from './latent';
import type { TwoSidedSpec } from './spec';
import { openSchools } from './structure';
import { sourceOf } from './utilities';

export function twoSidedWorld(input: WorldInput<TwoSidedSpec>): World {
  const { market, model, basis } = input;
  if (model.dryRun?.behaviour) refuse(msg('twoSided.modelEnrolmentNo'), msg('twoSided.leaveOut'));
  const truth = knownFrom(basis, model.dryRun?.truth);
  const design = designOf(market, model);
  const { structure } = design;
  const { outsider, pairStart, scaleOf } = structure;
  const parameters = Float64Array.from(
    design.parameters,
    (one) => truth.find((known) => isSame(known, one))?.value ?? 0,
  );
  const { studentLoadings, schoolLoadings, scales } = settingOf(design, parameters);

  return {
    truth,
    conduct: msg('twoSided.shocksNormalEnrolment'),
    simulate(random) {
      const families = emptyUtilities(structure);
      const views = new Float64Array(families.pairs.length);
      outsider.forEach((outside, student) => {
        const start = pairStart[student];
        design.student.means(studentLoadings, student, families.pairs, start);
        design.school.means(schoolLoadings, student, views, start);
        openSchools(structure, student).forEach((school, k) => {
          families.pairs[start + k] = outside
            ? 1
            : families.pairs[start + k] + scales[scaleOf[school]] * quickNormal(random);
          views[start + k] += quickNormal(random);
        });
        families.outside[student] = outside ? 0 : quickNormal(random);
      });
      const schoolUtility = (student: number, position: number): number => views[pairStart[student] + position];
      const source = sourceOf(input, design, { draws: [parameters], converged: true }, () => ({
        parameters,
        families,
        schoolUtility,
      }));
      const { lists, schoolSide, seats } = source.draw(0);
      const { school } = studentsPropose({
        lists,
        ...schoolSide!,
        seats: modelSeats(market, structure),
        lottery: new Float64Array(outsider.length),
      });
      // A school that was over capacity keeps the room that it showed.
      const stated = market.schools.seats!.map((count, d) => (market.schools.selects[d] ? seats![d] : count));
      const intake = countPlaced(school, stated.length);
      const shown = stated.map((count, d) => Math.max(count, intake[d]));
      return {
        source: { ...source, draw: (index) => ({ ...source.draw(index), seats: shown }) },
        market: {
          ...unplayed(market),
          schools: { ...market.schools, seats: stated },
          students: { ...market.students, assigned: school },
        },
      };
    },
  };
}
