import { availableParallelism } from 'node:os';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { alias, sourcePlugins } from './resources/build/vite-shared.ts';

const MINUTE = 60_000;

function project(name: string, test: TestProjectInlineConfiguration['test']): TestProjectInlineConfiguration {
  return {
    resolve: { alias },
    plugins: sourcePlugins(),
    test: { name, setupFiles: 'test/support/english.ts', env: { SEATWISE_LOCALE: 'en-GB' }, ...test },
  };
}

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: Math.min(4, availableParallelism()),
    globalSetup: 'test/support/unpack-browser.ts',
    projects: [
      project('unit', { include: ['test/{shared,main,launcher}/**/*.test.ts'], testTimeout: 2 * MINUTE }),
      project('e2e', {
        include: ['test/e2e/**/*.test.ts'],
        testTimeout: 5 * MINUTE,
        hookTimeout: 2 * MINUTE,
        expect: { poll: { timeout: 30_000 } },
      }),
      project('validation', {
        include: ['test/validation/**/*.test.ts'],
        testTimeout: 120 * MINUTE,
        hookTimeout: 5 * MINUTE,
        expect: { poll: { timeout: 30_000 } },
      }),
      project('bench', { include: ['test/bench/**/*.test.ts'], testTimeout: 60 * MINUTE, fileParallelism: false }),
    ],
  },
});
