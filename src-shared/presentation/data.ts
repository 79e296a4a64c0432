import type { AttributeProfile, DataProfile } from '../contract/profile';
import { table, type Block } from './blocks';
import { decimal, percent, plural, rounded } from './format';

const OWNERS = { student: 'Student', school: 'School', pair: 'Student and school' };

function describeValues({ kind, min, mean, max, levelCount }: AttributeProfile): string {
  if (kind === 'text') return plural(levelCount ?? 0, 'category', 'categories');
  if (min === undefined || mean === undefined || max === undefined) return '';
  const short = (value: number): string => (Number.isInteger(value) ? decimal(value) : rounded(value));
  return kind === 'binary' ? `Yes for ${percent(mean)}` : `${short(min)} to ${short(max)}, mean ${rounded(mean)}`;
}

export function dataBlocks(profile: DataProfile): Block[] {
  const counts = {
    Students: profile.students,
    Schools: profile.schools,
    Seats: profile.seats,
    Applications: profile.applications,
    Segments: profile.segments,
  };
  const figures = Object.entries(counts).flatMap(([label, count]) =>
    count === undefined ? [] : [{ label, value: decimal(count) }],
  );
  const rows = profile.attributes
    .filter(({ name }) => name !== 'school')
    .map((one) => [
      one.name,
      OWNERS[one.owner],
      describeValues(one) || (one.name === 'distance' ? 'In km, from the coordinates' : 'No values'),
      decimal(one.missing),
    ]);
  const attributes = table('Attributes', ['Attribute', 'Describes', 'Values', 'Missing'], rows, 3);
  return [{ type: 'figures', figures }, ...(rows.length > 0 ? [attributes] : [])];
}
