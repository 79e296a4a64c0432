import { studyJsonSchema } from '@shared/study/study';
import { InputError } from '@shared/text/errors';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { constants } from 'node:os';
import { runStudy, type RunOptions } from '../../batch/run-study';
import { licencesOf } from '../../services/app';
import { isProjectPath } from '../../store/project-folder';
import { openInBrowser } from '../browser/open';
import { environmentAt, followLocale } from '../environment';
import { printProgress } from './progress';

const EXIT = { bug: 1, badInput: 2, signal: 128 };

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** `open` is the default command, so a mistyped command arrives here too. */
function projectFile(text: string): string {
  if (isProjectPath(text)) return text;
  throw new InvalidArgumentError('Give a file that ends in .seatwise, or one of the commands that --help lists.');
}

/** Fires just before Ctrl+C, or the system, ends the process. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(name, () => {
      controller.abort();
      process.exit(EXIT.signal + constants.signals[name]);
    });
  }
  return controller.signal;
}

followLocale();
const environment = environmentAt(import.meta.dirname);
const program = new Command('seatwise').version(environment.version).exitOverride();

program
  .command('open', { isDefault: true })
  .description('open the Seatwise window')
  .argument('[project]', 'a project to open', projectFile)
  .option('--browser', 'serve the app on loopback instead of opening a desktop window')
  .option('--port <number>', 'the port for --browser (default: any free one)', wholeNumber(0, 65535))
  .option('--no-open', 'print the address without starting a browser')
  .action((project, options) => openInBrowser(import.meta.dirname, { ...options, project }));

program
  .command('run')
  .description('run a study, and write its results and report')
  .argument('<study>', 'the study file')
  .requiredOption('--out <folder>', 'where to write')
  .option('--report <formats>', 'any of pdf, docx, xlsx and html, separated by commas', 'pdf')
  .option('--template <name>', 'brief, full or annex', 'full')
  .option('--project <file>', 'also save a project, encrypted if SEATWISE_PASSPHRASE is set')
  .option('--workers <count>', 'worker threads (default: one a core)', wholeNumber(1, 256))
  .action((study: string, { workers, ...options }: RunOptions & { workers?: number }) => {
    const passphrase = process.env.SEATWISE_PASSPHRASE || undefined;
    const signal = interruption();
    return runStudy(
      study,
      { ...options, passphrase, signal },
      { ...environment, workers },
      printProgress(process.stderr),
    );
  });

program
  .command('schema')
  .description('print the JSON Schema of the study file')
  .action(() => void process.stdout.write(`${JSON.stringify(studyJsonSchema(), null, 2)}\n`));

program
  .command('licences')
  .description('print the licences of everything that Seatwise comes with')
  .action(() => void process.stdout.write(licencesOf(environment)));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  else if (error instanceof InputError) {
    process.stderr.write(`Error [${error.problem.code}]: ${error.message}\n`);
    process.exitCode = EXIT.badInput;
  } else {
    process.stderr.write(`Seatwise hit a fault of its own.\n${(error as Error).stack ?? error}\n`);
    process.exitCode = EXIT.bug;
  }
}
