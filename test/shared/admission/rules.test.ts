import { MECHANISMS } from '@shared/admission/mechanisms/registry';
import { describe, expect, test } from 'vitest';
import { admit, choices, replayOf } from '../../support/rounds';
import { codesOf, fit, marketFrom, problemOf, simulate } from '../../support/studies';
import { range } from '../../support/tiny-markets';

// Four students on a line east of school 101. School 102 is 11 km east, and 103 is 22 km.
const TABLES = {
  students: [
    'student,lat,lon,sibling_at,now_at,district,poor,grades,girl,lottery',
    'a,0,0.01,,,north,0,80,1,4',
    'b,0,0.02,,,south,1,70,0,3',
    'c,0,0.09,101,103,south,0,,1,2',
    'd,0,0.19,,,north,0,90,0,1',
  ].join('\n'),
  schools:
    'school,seats,lat,lon,district,girls_only,bar\n101,1,0,0,north,0,85\n102,1,0,0.1,south,1,\n103,2,0,0.2,south,0,',
  choices: choices({ a: '101 102', b: '101 102', c: '101 102', d: '101 102' }),
};
const market = marketFrom(TABLES);
const schools = (rules) =>
  Object.values(replayOf(market, rules).schoolOf)
    .map((id) => id || '-')
    .join(' ');

describe('priorities', () => {
  const criteria = [
    { name: 'Sibling', by: 'sibling_at == school' },
    { by: 'distance', first: 'lowest' },
  ];

  test('as ordered criteria, with a blank sibling counting as no', () => {
    const { result } = replayOf(market, { priorities: [{ criteria }] });
    expect(schools({ priorities: [{ criteria }] })).toBe('- 102 101 -');
    expect(result.schools[0].cutoffText).toMatch(/^Sibling: yes, distance: 10\.00/);
    expect(result.warnings).toEqual([]);
  });

  test('as points, as in Paris', () => {
    const points = [
      { for: 'student.district == school.district', points: 600 },
      { for: 'poor', points: 300 },
      { for: 'grades', points: 1 },
    ];
    const { result } = replayOf(market, { priorities: [{ points }] });
    expect(schools({ priorities: [{ points }] })).toBe('- 102 - 101');
    expect(result.schools.map(({ cutoff }) => cutoff)).toEqual([690, 970, undefined]);
    expect(result.warnings[0].message).toContain('"grades" has no value for 2 applications');
  });

  test('for some schools, leaving the others as they were', () => {
    expect(
      schools({ priorities: [{ schools: 'school == 101', criteria: [{ by: 'distance', first: 'lowest' }] }] }),
    ).toBe('101 - - 102');
  });

  test('from a pairs table', () => {
    const pairs = `student,school,audition\n${['a', 'b', 'c', 'd'].flatMap((id, i) => [`${id},102,${i}`, `${id},101,${-i}`]).join('\n')}`;
    const { schoolOf } = replayOf(marketFrom({ ...TABLES, pairs }), {
      priorities: [{ criteria: [{ by: 'audition' }] }],
    });
    expect(schoolOf).toEqual({ a: '101', b: '', c: '', d: '102' });
  });

  test('also set the cutoffs of the stability model', async () => {
    const enrolled = marketFrom({
      students: 'student,assigned,score\na,X,9\nb,Y,8\nc,Y,7\nd,X,6\ne,Y,1\nf,Y,2',
      schools: 'school,seats\nX,2\nY,9',
    });
    const rules = { mechanism: 'deferred-acceptance', priorities: [{ criteria: [{ by: 'score' }] }] };
    const { result } = await fit(enrolled, { estimator: 'stability', student: ['school'] }, 1, rules);
    // Only a to d could have had X, and they split evenly.
    expect([result.students, result.coefficients[0].estimate]).toEqual([4, 0]);
  });
});

test('a blank goes last in a queue, with a warning', () => {
  const rules = { mechanism: 'serial-dictatorship', orderBy: 'grades' };
  expect(schools(rules)).toBe('102 - - 101');
  expect(replayOf(market, rules).result.warnings).toEqual([
    { code: 'missing-priority', message: expect.stringContaining('has no value for 1 student.') },
  ]);
  expect(replayOf(market, { ...rules, orderBy: 'poor' }).result.warnings).toEqual([]);
});

describe('eligibility and minimum scores', () => {
  const rules = {
    eligibility: [{ name: 'Girls', students: 'girl == 1', schools: 'girls_only' }],
    minimumScores: [{ score: 'grades', atLeast: 'bar' }],
    priorities: [{ criteria: [{ by: 'poor' }] }],
  };

  test('keep students out, and a blank minimum is none', () => expect(schools(rules)).toBe('- - 102 101'));

  test('a refusal for a blank score is reported, and one for a low score is not', () =>
    expect(replayOf(market, rules).result.warnings).toEqual([
      { code: 'missing-requirement', message: expect.stringContaining('has no value for 1 application.') },
    ]));

  test('prioritising a group lifts a minimum score, and not an eligibility rule', () => {
    const prioritised = Uint8Array.of(0, 1, 0, 0);
    expect(admit(market, rules, { prioritised }).matching.school[1]).toBe(0);
    expect(admit(market, rules, { prioritised, seats: Int32Array.of(0, 1, 0) }).matching.school[1]).toBe(-1);
  });
});

describe('a guaranteed seat', () => {
  const guaranteed = marketFrom({ ...TABLES, choices: choices({ a: '103', b: '103', c: '101', d: '101 103' }) });

  test.each(MECHANISMS.names.filter((name) => name !== 'paid-seats-parallel'))(
    'holds under %s, listed or not',
    (mechanism) => {
      const rules = {
        mechanism,
        bands: [1],
        currentSchool: 'now_at',
        eligibility: [{ students: 'girl == 0' }],
        listLimit: 1,
      };
      const { schoolOf, result } = replayOf(guaranteed, rules);
      expect([schoolOf.c, result.unlisted]).toEqual(['103', 1]);
    },
  );

  test('is freed for others when its student moves up', () => {
    expect(
      replayOf(guaranteed, { currentSchool: 'now_at', priorities: [{ criteria: [{ by: 'girl' }] }] }).schoolOf,
    ).toEqual({ a: '103', b: '', c: '101', d: '103' });
  });
});

describe('the fallback', () => {
  const one = marketFrom({ ...TABLES, choices: choices({ a: '101', b: '101', c: '101', d: '101' }) });
  const run = (rules) => Object.values(replayOf(one, { fallback: 'nearest', ...rules }).schoolOf).join(' ');

  test('gives the nearest school with room, in lottery order', () => expect(run({})).toBe('103 103 102 101'));

  test('keeps to eligibility, caps, hard reserves and shared seats', () => {
    expect(run({ eligibility: [{ students: 'poor == 1', schools: 'school == 102' }] })).toBe('103 102 103 101');
    expect(run({ caps: [{ students: 'grades > 0', seats: 1 }] })).toBe(' 103 102 101');
    expect(run({ reserves: [{ students: 'poor == 1', schools: 'school != 101', share: 1, kind: 'hard' }] })).toBe(
      ' 102  101',
    );
    expect(run({ sharedCapacity: { site: 'district', seats: 2 } })).toBe(' 103 102 101');
  });

  test('draws a random school in proportion to its free seats', () => {
    const draws = range(3000).map((draw) => admit(one, { fallback: 'random' }, { draw }).matching.school[2]);
    expect(Math.abs(draws.filter((school) => school === 2).length / 3000 - 2 / 3)).toBeLessThan(0.035);
  });
});

describe('lotteries', () => {
  // Three students want X and then Y, with one seat each.
  const tables = { schools: 'school,seats\nX,1\nY,1', choices: choices({ a: 'X Y', b: 'X Y', c: 'Y' }) };

  test.each([
    ['single', 1 / 3],
    ['per-school', 1 / 2],
  ])('%s: chances match those worked out by hand', (lottery, chanceOfC) => {
    // With one lottery, c gets Y unless last of the three. With two, c and the loser at X are even at Y.
    const { chances, result } = replayOf(marketFrom(tables), { lottery, lotteries: 4000 });
    const expected = [1 / 2, chanceOfC / 2, 1 / 2, chanceOfC / 2, 1 - chanceOfC];
    chances.values.forEach((chance, at) => expect(Math.abs(chance - expected[at])).toBeLessThan(0.032));
    expect(result.chances).toMatchObject({ placed: { mean: 2 }, certain: 0 });
  });

  test('one a school can be imported from the pairs table', () => {
    const pairs = 'student,school,lottery\na,X,2\nb,X,1\na,Y,1\nb,Y,2\nc,Y,3';
    const { schoolOf, result } = replayOf(marketFrom({ ...tables, pairs }), { lottery: 'per-school' });
    expect([schoolOf, result.warnings]).toEqual([{ a: 'Y', b: 'X', c: '' }, []]);
  });

  test('imported numbers can be set aside', () => {
    const winners = range(40).map((draw) =>
      admit(market, { lotteryNumbers: 'seeded' }, { draw }).matching.school.indexOf(0),
    );
    expect(new Set(winners).size).toBe(4);
  });
});

test.each([
  [
    {
      reserves: [
        { name: 'Poor', students: 'poor', seats: 1 },
        { name: 'Girls', students: 'girl', seats: 1 },
      ],
    },
    /"Poor" and "Girls" would reserve 2 seats at "101", which has 1/,
  ],
  [
    {
      reserves: [
        { students: 'poor', share: 0.6 },
        { students: 'girl', share: 0.6 },
      ],
    },
    /"poor" and "girl" would reserve 120%/,
  ],
  [
    { reserves: [{ students: 'poor', share: 1 }], sharedCapacity: { site: 'district', seats: 2 } },
    /3 seats at "south", which has 2/,
  ],
  [
    { reserves: [{ students: 'poor', share: 1 }], caps: [{ name: 'Few', students: 'poor', seats: 1 }] },
    /At "103", the cap "Few" allows 1/,
  ],
  [{ reserves: [{ students: 'poor', share: 0.5, seats: 1 }] }, /reserves\[0\].*exactly one/],
  [{ caps: [{ students: 'grades', seats: 1 }] }, /gives 80, not yes or no/],
  [{ sharedCapacity: { site: 'district', seats: 'seats' } }, /"south" give its capacity as both 1 and 2/],
  [
    { mechanism: 'top-trading-cycles', reserves: [{ students: 'poor', share: 0.5 }] },
    /Top trading cycles cannot keep reserves/,
  ],
  [{ mechanism: 'parallel' }, /bands are missing/],
  [{ mechanism: 'serial-dictatorship', lottery: 'per-school' }, /one queue/],
  [{ mechanism: 'paid-seats-stable', paidSeats: { seats: 2 } }, /"101" would have 2 paid seats out of 1/],
  [{ mechanism: 'paid-seats-stable', paidSeats: { share: 0.5, favourFee: 1 } }, /1 seats that favour a fee out of 0/],
  [{ currentSchool: 'student.district' }, /names "north" and "south", not in the schools table/],
  [{ currentSchool: '"101"' }, /4 students are guaranteed a seat at "101", which has 1/],
  [
    { priorities: [{ criteria: [{ by: 'poor' }] }, { schools: 'girls_only', criteria: [{ by: 'girl' }] }] },
    /priorities\[1\].*earlier one/,
  ],
  [{ lottery: 'per-school', lotteryNumbers: 'imported' }, /no lottery numbers/],
])('contradictions are refused by name: %j', (rules, message) => {
  expect(problemOf(() => admit(market, rules)).message).toMatch(message);
});

test('a setting that the mechanism ignores is warned of', () => {
  expect(codesOf(replayOf(market, { bands: [2] }).result)).toEqual(['unused-rule']);
});

test('a scenario can add a rule, and remove one with null', () => {
  const reserves = [{ students: 'poor == 1', share: 1 }];
  const groups = { poor: 'poor == 1' };
  expect(simulate(market, { rules: { reserves } }, { groups }).groups.poor.winners.mean).toBe(1);
  const rules = { mechanism: 'deferred-acceptance', reserves };
  expect(simulate(market, { rules: { reserves: null } }, { groups, rules }).groups.poor.losers.mean).toBe(1);
});
