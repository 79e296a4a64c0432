import { over } from '../../admission/rules/formulas';
import { submatrix } from '../../numerics/linear-algebra';
import { sandwich, times } from '../../numerics/matrix-products';
import { SparseVector, SymmetricSum } from '../../numerics/symmetric-sum';
import { InputError, type Warning } from '../../text/errors';
import { msg } from '../../text/message';
import type { Design } from './design';
import { isInformative, type Observations } from './observations';
import type { Solution } from './solve';
import { Stages } from './stages';

/** With fewer clusters than this, clustered errors tend to be too small. */
const FEW_CLUSTERS = 30;

/** The informative students, cluster by cluster. One with a blank stands alone. */
function clustersOf(design: Design, observations: Observations, formula: string | undefined): number[][] {
  const keys = formula === undefined ? undefined : over('student', design.market, formula).values;
  const clusters = new Map<number | string, number[]>();
  design.market.students.ids.forEach((id, student) => {
    const key = !keys || Number.isNaN(keys[student]) ? id : keys[student];
    if (isInformative(observations.of(student)) && !clusters.get(key)?.push(student)) clusters.set(key, [student]);
  });
  return [...clusters.values()];
}

/** The sandwich estimate of the free coefficients' covariance, with no small-sample correction, as in R's survival. */
export function robustCovariance(
  design: Design,
  observations: Observations,
  { coefficients, covariance, free }: Solution,
  cluster: string | undefined,
): { covariance: Float64Array; warnings: Warning[] } {
  const clusters = clustersOf(design, observations, cluster);
  if (clusters.length <= free.length) {
    throw new InputError({
      code: 'few-clusters',
      cause: msg('logit.thereClustersCoefficients', { count: clusters.length, count2: free.length }),
      remedy: msg('logit.clusterSomethingFiner'),
    });
  }
  const count = coefficients.length;
  const [stages, products, score, sparse] = [
    new Stages(design),
    new SymmetricSum(count),
    new Float64Array(count),
    new SparseVector(count),
  ];
  for (const students of clusters) {
    for (const student of students) {
      const observation = observations.of(student);
      stages.weigh(student, observation, coefficients);
      stages.addScore(observation, score);
    }
    score.forEach((value, index) => value !== 0 && sparse.add(index, value));
    products.addOuter(sparse, 1);
    score.fill(0);
    sparse.clear();
  }
  const message = msg('logit.thereOnlyClusters', { count: clusters.length, cluster });
  return {
    covariance: sandwich(submatrix(products.finish(), count, free), free.length, (vector) => times(covariance, vector)),
    warnings: cluster !== undefined && clusters.length < FEW_CLUSTERS ? [{ code: 'few-clusters', message }] : [],
  };
}
