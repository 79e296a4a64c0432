import { mixedCity } from '@shared/examples/mixed-city';
import { outsiderWarnings } from '@shared/models/two-sided/cautions';
import { findMode, highestMode } from '@shared/models/two-sided/mode';
import { likelihoodOf } from '@shared/models/two-sided/prepared';
import { expect, it } from 'vitest';
import { inputOf } from '../../../support/two-sided';

it('takes the highest peak, and notices another only if it is both near in height and far away', () => {
  const peak = (logDensity, value) => ({ logDensity, parameters: [value], errors: [1] });
  expect(highestMode([peak(-100, 9), peak(0, 0), peak(-0.1, 0.2)])).toEqual({ mode: peak(0, 0), rivalled: false });
  expect(highestMode([peak(-3, 9), peak(0, 0)])).toEqual({ mode: peak(0, 0), rivalled: true });
});

it('warns when uncorrected outsiders move the estimates', () => {
  const city = mixedCity(1, 'quick');
  const [corrected, paper] = [true, false].map((correctOutsiders) =>
    findMode(likelihoodOf(inputOf(city, { correctOutsiders })), () => {}),
  );
  expect(outsiderWarnings(corrected.outsidersShift)).toEqual([]);
  expect(outsiderWarnings(paper.outsidersShift)).toMatchObject([{ code: 'outsider-selection' }]);
});
