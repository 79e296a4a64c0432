import { expect, test } from 'vitest';
import { killRepeatedly } from '../support/kills';

test.each([
  ['an unencrypted', undefined, 1],
  ['an encrypted', 'four unrelated words', 2],
])('%s project reopens with all finished work after each of 50 kills', async (kind, passphrase, seed) => {
  const { midWrite } = await killRepeatedly({ count: 50, passphrase, aimed: 0.5, seed });
  console.log(`Of 50 kills of ${kind} project, ${midWrite} left a write unfinished.`);
  expect(midWrite).toBeGreaterThan(0);
});
