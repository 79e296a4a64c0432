import { duration, percent } from '@shared/text/format';
import type { Text } from '@shared/text/message';
import { inEnglish } from '@shared/text/printer';
import type { Reporter } from '../../batch/run-study';

const EVERY_MS = 5000;

/** Whole lines at a gentle pace, which suits a log file as well as a terminal. */
export function printProgress(stream: NodeJS.WritableStream): Reporter {
  let last = performance.now();
  const say = (text: Text): void => {
    last = performance.now();
    stream.write(`${inEnglish(text)}\n`);
  };
  return {
    say,
    progress({ fraction, message, secondsLeft }) {
      if (performance.now() - last < EVERY_MS) return;
      const left = secondsLeft === undefined ? '' : `, about ${inEnglish(duration(secondsLeft))} left`;
      say(`  ${inEnglish(percent(fraction, 0))}${left}${message ? `: ${inEnglish(message)}` : ''}`);
    },
  };
}
