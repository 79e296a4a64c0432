import { Family } from './family';
import type { Sample } from './likelihood';
import type { Mixture, Tastes } from './mixture';
import { DOUBTFUL, FAINT, LEVELS } from './reach';

/**
 * For each level of reach, the chance that a family which weighs its chances considers such a school at all: how often
 * those families list one, over how often they would if they considered them all.
 */
export function attentionOf(mixture: Mixture, { evidence, students }: Sample, tastes: Tastes): Float64Array {
  const attention = new Float64Array(LEVELS).fill(1);
  const { kinds } = mixture;
  if (kinds.length === 1) return attention;
  const family = new Family(mixture, evidence);
  const [listed, expected] = [new Float64Array(LEVELS), new Float64Array(LEVELS)];
  const picks = new Float64Array(mixture.frame.design.longest);
  for (const student of students) {
    family.weigh(student, evidence.of(student, true), tastes);
    const seen = evidence.of(student, false);
    family.view(student, seen, tastes);
    picks.fill(0, 0, seen.size);
    let tactical = 0;
    family.posterior.forEach((chance, at) => {
      const k = at % kinds.length;
      if (k === 0 || !(chance > 0) || !family.read(k, seen)) return;
      tactical += chance;
      family.addExpected(family.views[Math.floor(at / kinds.length)], family.readings[k], chance, picks);
    });
    for (let j = 0; j < seen.size; j++) expected[seen.level[j]] += picks[j];
    for (let j = 0; j < seen.chosen; j++) listed[seen.level[j]] += tactical;
  }
  for (const level of [FAINT, DOUBTFUL]) attention[level] = Math.min(1, (listed[level] + 0.5) / (expected[level] + 1));
  return attention;
}
