import type { Role, TableName } from '@shared/contract/data-spec';

export const TABLE_LABELS: Record<TableName, { title: string; hint: string }> = {
  students: { title: 'Students', hint: 'One row a student.' },
  schools: { title: 'Schools', hint: 'One row a school or programme, with its seats.' },
  choices: { title: 'Choices', hint: 'The schools that each student listed, in order.' },
  priorities: { title: 'Priorities', hint: 'How each school ranks students.' },
  pairs: {
    title: 'Pairs',
    hint: 'Facts about a student and a school, such as distance. Only listed pairs are possible.',
  },
};

export const ROLE_LABELS: Record<Role, string> = {
  student: 'Student id',
  school: 'School id',
  assigned: 'Actual school',
  lottery: 'Lottery number (lowest first)',
  segment: 'Segment (grade or track)',
  lat: 'Latitude',
  lon: 'Longitude',
  seats: 'Seats',
  selects: 'May select students',
  rank: 'Rank (1 is best)',
  fee: 'Fee offered',
  priority: 'Priority (highest first)',
  order: 'Order (1 goes first)',
};
