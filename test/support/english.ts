import { isText } from '@shared/text/message';
import { allInEnglish } from '@shared/text/printer';
import { chai } from 'vitest';

// An assertion reads a message as its English. Otherwise `not.toContain` would pass for any message.
const MATCHERS = ['toBe', 'toEqual', 'toStrictEqual', 'toMatch', 'toMatchObject', 'toContain', 'toContainEqual'];

for (const name of MATCHERS) {
  const read = (value) => (name === 'toBe' && !isText(value) ? value : allInEnglish(value));
  chai.Assertion.overwriteMethod(
    name,
    (matcher) =>
      function (...expected) {
        chai.util.flag(this, 'object', read(chai.util.flag(this, 'object')));
        return matcher.apply(this, expected.map(read));
      },
  );
}
