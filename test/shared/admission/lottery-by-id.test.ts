import { lotteryById, lotteryRows } from '@shared/admission/rules/lottery-by-id';
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { admit, choices, replayOf } from '../../support/rounds';
import { codesOf, marketFrom, marketOf } from '../../support/studies';
import { zonedTown } from '../../support/zoned-town';

const sha = (text) => createHash('sha256').update(text, 'utf8').digest('hex');
const town = zonedTown({ pupils: 200 });
const reversed = (text) => {
  const [header, ...rows] = text.split('\n');
  return [header, ...rows.toReversed()].join('\n');
};

test('a number is the SHA-256 of the seed and the id, and the lowest goes first', () => {
  const ids = ['José', '007', '李', 'a:b', 'Z'];
  const market = marketFrom({
    choices: choices(Object.fromEntries(ids.map((id) => [id, 'X']))),
    schools: 'school,seats\nX,2',
  });
  for (const [lotterySeed, text] of [
    [undefined, '1'],
    ['3 6 1 4', '3 6 1 4'],
  ]) {
    const rules = { mechanism: 'deferred-acceptance', lotteryNumbers: 'by-id', lotterySeed };
    expect(Object.fromEntries(lotteryRows(market, rules, 1).slice(1))).toEqual(
      Object.fromEntries(ids.map((id) => [id, sha(`${text}:${id}`)])),
    );
    for (const [lottery, tail] of [
      ['single', ''],
      ['per-school', ':X'],
    ]) {
      const { schoolOf, result } = replayOf(market, { ...rules, lottery });
      const lowest = ids
        .toSorted((a, b) => (sha(`${text}:${a}${tail}`) < sha(`${text}:${b}${tail}`) ? -1 : 1))
        .slice(0, 2);
      expect(ids.filter((id) => schoolOf[id]).sort()).toEqual(lowest.sort());
      if (lotterySeed) expect(codesOf(result)).not.toContain('seeded-lottery');
    }
    expect(lotteryRows(market, { ...rules, lottery: 'per-school' }, 1)).toContainEqual(['Z', sha(`${text}:Z:X`), 'X']);
  }
});

test.each([{}, { lottery: 'per-school' }, { listLimit: 1, fallback: 'random' }])(
  'the order of rows changes nothing, in any draw: %o',
  (more) => {
    const files = { ...town.files, 'students.csv': reversed(town.files['students.csv']) };
    const placed = (market, lotteryNumbers, draw) => {
      const { school } = admit(market, { lotteryNumbers, ...more }, { draw }).matching;
      return Object.fromEntries(market.students.ids.map((id, at) => [id, school[at]]));
    };
    const [one, other] = [town.market(), marketOf(town.study.data, files)];
    for (const draw of [0, 1]) expect(placed(other, 'by-id', draw)).toEqual(placed(one, 'by-id', draw));
    expect(placed(one, 'by-id', 1)).not.toEqual(placed(one, 'by-id', 0));
    expect(placed(other, undefined, 0)).not.toEqual(placed(one, undefined, 0));
  },
);

test("one more pupil changes nobody else's number, and a scenario's copy of a pupil has its own", () => {
  const numbers = (ids) => lotteryById({ students: { ids }, schools: { ids: [] } }, {}, 1)(undefined, 0).lottery;
  expect([...numbers(['new', 'a', 'b'])].slice(1)).toEqual([...numbers(['a', 'b'])]);
  expect(new Set(numbers(['a', 'a', 'a'])).size).toBe(3);
});
