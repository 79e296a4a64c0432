import { firstChoiceFit } from '../common/school-fit';
import type { FirstChoiceFit } from '../common/school-fit-result';
import type { Design } from './design';
import { isInformative, type Observations } from './observations';
import { Stages } from './stages';

/** Each family's first pick, against its chance of picking each of its options. */
export function logitFirstChoices(
  design: Design,
  observations: Observations,
  coefficients: Float64Array,
  counts: FirstChoiceFit['counts'],
): FirstChoiceFit {
  const { market } = design;
  const [actual, fitted] = [0, 1].map(() => new Float64Array(market.schools.ids.length));
  const stages = new Stages(design);
  for (let student = 0; student < market.students.ids.length; student++) {
    const seen = observations.of(student);
    if (!isInformative(seen)) continue;
    stages.weigh(student, { ...seen, stages: 1 }, coefficients);
    if (design.schools[0] >= 0) actual[design.schools[0]]++;
    for (let j = 0; j < seen.size; j++) if (design.schools[j] >= 0) fitted[design.schools[j]] += stages.expected[j];
  }
  return firstChoiceFit(market, { counts, actual, fitted });
}
