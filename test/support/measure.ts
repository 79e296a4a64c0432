import { runStudy } from './cli';

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>{const u=process.resourceUsage();console.error("peak",u.maxRSS,u.userCPUTime+u.systemCPUTime)})';

/** Runs a study on the command line, with its wall time, and the processor time and peak memory of all its threads. */
export async function measureStudy(example, args = []) {
  const started = performance.now();
  const run = await runStudy(example, args, { nodeArgs: ['--import', REPORT_PEAK] });
  const peaks = [...run.stderr.matchAll(/peak (\d+)/g)].map(([, kilobytes]) => kilobytes / 1024);
  const cpuSeconds = Math.max(...[...run.stderr.matchAll(/peak \d+ (\d+)/g)].map(([, micro]) => micro / 1e6));
  return { ...run, cpuSeconds, seconds: (performance.now() - started) / 1000, megabytes: Math.max(...peaks) };
}

/** The median time of some work, in milliseconds, after one run to warm up. */
export function medianMs(work, runs = 7) {
  const times = Array.from({ length: runs + 1 }, () => {
    const started = performance.now();
    work();
    return performance.now() - started;
  });
  return times.slice(1).sort((a, b) => a - b)[runs >> 1];
}

/** Processor time is of all threads, so on two idle cores it is about twice the wall time. */
export function stopwatch() {
  const [started, used] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(used);
    const [wall, cpu] = [(performance.now() - started) / 1000, (user + system) / 1e6];
    return { wall, text: `${wall.toFixed(2)} s (processor ${cpu.toFixed(2)} s)` };
  };
}
