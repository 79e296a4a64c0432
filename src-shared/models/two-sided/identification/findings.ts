import type { Text } from '../../../text/message';
import type { CheckFinding, CheckName } from '../../common/identification-result';

export const WHO = { student: 'families', school: 'schools' } as const;

type Doubt = (message: Text, remedy: Text) => CheckFinding;

/** Makers of one check's findings. */
export function findingsOf(check: CheckName): { sound(message: Text): CheckFinding; weak: Doubt; fails: Doubt } {
  return {
    sound: (message) => ({ check, grade: 'identified', message }),
    weak: (message, remedy) => ({ check, grade: 'weak', message, remedy }),
    fails: (message, remedy) => ({ check, grade: 'not-identified', message, remedy }),
  };
}
