import { SetwiseError } from '../errors.js';
import { readFlatZinc } from '../formats/flatzinc/read/read-flatzinc.js';
import { readArguments, type Settings, USAGE, UsageError } from './arguments.js';
import { readInput } from './input.js';
import { solverConfigPath, version } from './installation.js';
import { Printer } from './printer.js';
import { search } from './search.js';

async function solveFile(settings: Settings): Promise<void> {
  const model = readFlatZinc(await readInput(settings.file), settings.freeSearch);
  const interruption = new AbortController();
  // Only once: a second signal ends the process as usual. MiniZinc sends these when its own time is up.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interruption.abort());
  await search(model, settings, new Printer(process.stdout, process.stderr), interruption.signal);
}

async function main(): Promise<void> {
  let source = '';
  try {
    const settings = readArguments(process.argv.slice(2));
    source = `${settings.file ?? 'standard input'}: `;
    if (settings.action === 'solve') await solveFile(settings);
    else if (settings.action === 'help') process.stdout.write(USAGE);
    else console.log(settings.action === 'version' ? version() : solverConfigPath());
  } catch (error) {
    if (!(error instanceof SetwiseError)) throw error;
    const misused = error instanceof UsageError;
    console.error(
      misused ? `setwise: ${error.message}\nSee setwise --help.` : `setwise: ${source}${error.message}`,
    );
    process.exitCode = misused ? 2 : 1;
  }
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code === 'EPIPE') process.exit(0);
  console.error(`setwise: cannot write the answer: ${error.message}`);
  process.exit(1);
});

void main();
