import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { admit, choices, replayOf } from '../../support/rounds';
import { dataPath, describeWithData, MAGALLANES, magallanesStudy, readCsv } from '../../support/shared-data';
import { codesOf, marketFrom, marketOf } from '../../support/studies';
import { asMarket, blockingPairs, holds, placedAt, tinyMarkets } from '../../support/tiny-markets';

const siblings = { family: 'family' };

test('siblings take the best school with room for both, and apply separately when there is none', () => {
  const run = (seats) =>
    replayOf(
      marketFrom({
        students: 'student,family\na,f\nb,f',
        schools: `school,seats\nX,1\nY,${seats}`,
        choices: choices({ a: 'X Y', b: 'Y X' }),
      }),
      { siblings },
    );
  expect(run(2).schoolOf).toEqual({ a: 'Y', b: 'Y' });
  expect(run(2).result).toMatchObject({ blockingPairs: 0, siblings: { families: 1, together: 1, unsettled: 0 } });
  expect(run(1).schoolOf).toEqual({ a: 'X', b: 'Y' });
});

test('where no placement is stable, the search stops and says what it gave up', () => {
  // If twins a and b are at X, then c takes Y and pushes d to X, which ranks d above b. If they are not, d leaves X free.
  const market = marketFrom({
    students: 'student,family\na,f\nb,f\nc,\nd,',
    schools: 'school,seats\nX,2\nY,1\nZ,2',
    choices: choices({ a: 'X Z', b: 'X Z', c: 'X Y', d: 'Y X' }),
    priorities: 'student,school,order\na,X,1\nd,X,2\nb,X,3\nc,X,4\nc,Y,1\nd,Y,2\na,Z,1\nb,Z,2',
  });
  const { schoolOf, result } = replayOf(market, { siblings });
  expect(schoolOf).toEqual({ a: 'Z', b: 'Z', c: 'X', d: 'Y' });
  expect([result.siblings.unsettled, codesOf(result)]).toEqual([1, ['siblings-unsettled']]);
});

test('students who apply alone never have a grievance', () => {
  holds(tinyMarkets({ students: 9, seats: 3 }), (tiny) => {
    const family = tiny.lists.map((_, i) => (i < 5 ? 1 + (i % 2) : NaN));
    const { matching, siblings: outcome } = admit(asMarket({ ...tiny, family }), { siblings });
    tiny.seats.forEach((seats, school) => expect(placedAt(matching.school, school).length).toBeLessThanOrEqual(seats));
    expect(blockingPairs(tiny, matching.school).filter(([student]) => !outcome.linked[student])).toEqual([]);
    outcome.linked.forEach((linked, i) => linked && expect(matching.school[i]).toBe(matching.school[i % 2]));
  });
});

describeWithData('Magallanes with its real siblings, and a reserve', () => {
  function withFamilies() {
    const parent = new Map();
    const root = (id) => (parent.has(id) ? root(parent.get(id)) : id);
    for (const { mrun_1: a, mrun_2: b } of readCsv(MAGALLANES, 'siblings.csv'))
      if (root(a) !== root(b)) parent.set(root(a), root(b));
    const [header, ...rows] = readFileSync(dataPath(MAGALLANES, 'pupils.csv'), 'utf8').trim().split(/\r?\n/);
    const pupils = [`${header},family`, ...rows.map((row) => `${row},${root(row.split(',')[0])}`)].join('\n');
    return marketOf({ ...magallanesStudy().data, students: 'pupils' }, { pupils });
  }

  test('more siblings share a school, and nobody else is wronged', () => {
    const market = withFamilies();
    const together = ({ schoolOf }) =>
      readCsv(MAGALLANES, 'siblings.csv').filter(
        ({ mrun_1: a, mrun_2: b }) => schoolOf[a] && schoolOf[a].split('_')[0] === schoolOf[b]?.split('_')[0],
      ).length;
    const linked = replayOf(market, { siblings: { family: 'family', site: 'establishment' } });
    expect(together(linked)).toBeGreaterThan(together(replayOf(market)));
    expect(linked.result.blockingPairs).toBe(0);
    expect(linked.result.schools.filter(({ placed, seats }) => placed > seats)).toEqual([]);
  });

  test('a school that turns away a disadvantaged student has filled its reserve', () => {
    const market = marketOf(magallanesStudy().data);
    const { placement, choice, result } = replayOf(market, {
      reserves: [{ students: 'disadvantaged == 1', share: 0.5 }],
    });
    const poor = market.students.attributes.find(({ name }) => name === 'disadvantaged').values;
    const { offsets, schools } = market.lists;
    const refusing = new Set(
      [...poor.keys()].flatMap((i) =>
        poor[i] ? [...schools.subarray(offsets[i], choice[i] ? offsets[i] + choice[i] - 1 : offsets[i + 1])] : [],
      ),
    );
    expect(refusing.size).toBeGreaterThan(100);
    for (const s of refusing)
      expect(placement.filter((at, i) => at === s && poor[i]).length).toBeGreaterThanOrEqual(
        market.schools.seats[s] >> 1,
      );
    expect(result.blockingPairs).toBe(0);
  });
});
