import type { Edition } from '@shared/presentation/report';

export function editionOf(version: string): Edition {
  return { version, date: new Date().toLocaleDateString('en-GB', { dateStyle: 'long' }) };
}
