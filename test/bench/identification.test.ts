import { dispatch } from '@main/services';
import { enrolmentExample } from '@shared/examples/enrolment';
import { mixedCityExample } from '@shared/examples/mixed-city';
import { threeColleges } from '../support/three-colleges';
import { loadavg } from 'node:os';
import { expect, test } from 'vitest';
import { tableD1Model } from '../support/derivatives';
import { stopwatch } from '../support/measure';
import { startSession } from '../support/session';
import { openExample } from '../support/two-sided-project';

test('the identification check answers within 1 s at 9,314 x 117', async () => {
  const { session } = startSession();
  const example = mixedCityExample('full');
  await openExample(session, example);
  const [pooled] = example.study.models;
  const bySchool = { ...pooled, student: ['1', 'distance'], school: ['maths', 'language'], by: 'school', scales: [] };
  for (const [name, model] of Object.entries({ 'By type': pooled, 'By school': bySchool })) {
    const times = [];
    for (let edit = 0; edit < 5; edit++) {
      const elapsed = stopwatch();
      const { value } = await dispatch(session, 'identification.check', { model });
      times.push(elapsed());
      // Two scores are barely enough for two types, since families care about their mean, and too few for 97 schools.
      const doubt =
        model === pooled ? { check: 'variation', grade: 'weak' } : { check: 'shifters', grade: 'not-identified' };
      expect(value.findings).toContainEqual(expect.objectContaining(doubt));
    }
    console.log(`${name}: ${times.map(({ text }) => text).join(', ')}. Load ${loadavg()[0].toFixed(1)}`);
    expect.soft(times.map(({ wall }) => wall).sort((a, b) => a - b)[2]).toBeLessThan(1);
  }
});

test('average derivatives on 5,000 students in four dimensions, with intervals, take under 20 s', async () => {
  const { session } = startSession();
  const model = {
    name: 'four',
    estimator: 'average-derivative',
    excluded: { student: 'y', school: 'w' },
    ...tableD1Model(true),
  };
  const elapsed = stopwatch();
  const compute = await openExample(
    session,
    enrolmentExample({ ...threeColleges(1, { students: 5000, reduced: true }), model }, {}),
  );
  const { averageDerivative } = await compute('model', 'four');
  const { wall, text } = elapsed();
  console.log(`Average derivatives: ${text}. Load ${loadavg()[0].toFixed(1)}`);
  expect(averageDerivative).toMatchObject({ resamples: 999, systems: [4, 3, 4].map((dimensions) => ({ dimensions })) });
  expect(wall).toBeLessThan(20);
});
