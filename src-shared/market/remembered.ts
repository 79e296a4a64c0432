import type { Market } from './market';

/** 48 MB a worker, for each kind of thing remembered. Students beyond it are worked out afresh each time. */
const MOST_NUMBERS = 6e6;

/** Remembers what every draw would otherwise work out again for each student. `copy` frees a value from its buffer. */
export function remembered<T>(
  { students }: Market,
  work: (student: number) => T,
  copy: (value: T, student: number) => [kept: T, numbers: number],
  share = 1,
): (student: number) => T {
  const kept = new Array<T | undefined>(students.ids.length);
  let room = share * MOST_NUMBERS;
  return (student) => {
    if (kept[student]) return kept[student];
    if (room <= 0) return work(student);
    const [value, numbers] = copy(work(student), student);
    room -= numbers;
    return (kept[student] = value);
  };
}
