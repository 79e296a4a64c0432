import { EXAMPLES } from '@shared/examples/examples';
import { parseStudy, studyJsonSchema } from '@shared/study/study';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { magallanesStudy } from '../../support/shared-data';

const valid = new Ajv({ allowUnionTypes: true }).compile(studyJsonSchema());
const stacked = { file: 'a.csv', stack: ['b.csv', { file: 'c.xlsx', sheet: '2026' }] };

test('the JSON Schema accepts what Seatwise does, as written and as saved', () => {
  const examples = EXAMPLES.filter(({ id }) => !id.endsWith('-full')).map(({ make }) => make().study);
  for (const study of [...examples, magallanesStudy(), { $schema: 'study.schema.json', data: { students: stacked } }])
    for (const form of [study, parseStudy(study)]) expect([valid(form), valid.errors]).toEqual([true, null]);
  expect(parseStudy({ $schema: 'study.schema.json', data: {} })).not.toHaveProperty('$schema');
});

test.each([
  {},
  { data: {}, sead: 1 },
  { data: { students: '' } },
  { data: { students: 3 } },
  { data: { students: { file: 'a.csv', columns: { rank: 'x' } } } },
  { data: {}, rules: { mechanism: 'first-come' } },
  { data: {}, models: [{ name: 'a', estimator: 'guess', student: ['x'] }] },
  { data: {}, report: { paper: 'A3' } },
])('both refuse %j', (study) => {
  expect(valid(study)).toBe(false);
  expect(() => parseStudy(study)).toThrow();
});
