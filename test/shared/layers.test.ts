import { Linter } from 'eslint';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { layers } from '../../resources/lint/layers';
import { ROOT } from '../support/shared-data';

function faults(file, source) {
  const config = { files: ['**/*.ts'], plugins: { own: { rules: { layers } } }, rules: { 'own/layers': 'error' } };
  return new Linter({ cwd: ROOT })
    .verify(`import '${source}';`, config, join(ROOT, file))
    .map(({ message }) => message);
}

test.each([
  ['src-shared/market/a.ts', '../policy/simulate', /only the layers before it/],
  ['src-shared/admission/clearing/a.ts', '../mechanisms/registry', /makes a cycle/],
  ['src-shared/policy/a.ts', '../models/two-sided', /Ask the registry/],
  ['src-renderer/a.ts', '@shared/policy/levers/open', /Ask the registry/],
])('%s may not import %s', (file, source, fault) => {
  expect(faults(file, source)).toEqual([expect.stringMatching(fault)]);
});

test('a layer may import one before it, and anyone may ask a registry', () => {
  expect([
    ...faults('src-shared/policy/a.ts', '../market/market'),
    ...faults('src-renderer/a.ts', '@shared/models/registry'),
  ]).toEqual([]);
});
