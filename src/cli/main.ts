#!/usr/bin/env node
import { nearestWord } from '../assignment/nearestWord';
import { REPORT_FORMAT_VERSION } from '../evaluation/report';
import { packageVersion } from '../paths';
import { messageOf, UserError } from '../userError';
import { Arguments, type Command, EXIT, type ExitStatus } from './command';
import { debugCommand } from './debug';
import { evalCommand } from './eval';
import { gradeCommand } from './grade';
import { exportAutograderCommand, runAutograderCommand } from './gradescope';
import { checkCommand, competeCommand } from './gradeSelf';
import { commandHelp, programHelp } from './help';
import { kitCommand } from './kit';
import { landscapeCommand } from './landscape';
import { runCommand } from './run';
import { serveCommand } from './serve';
import { submitCommand } from './submit';
import { print, printError, printJson } from './terminal';
import { workerCommand } from './worker';

const COMMANDS: Record<string, Command> = {
  eval: evalCommand,
  run: runCommand,
  debug: debugCommand,
  landscape: landscapeCommand,
  kit: kitCommand,
  check: checkCommand,
  compete: competeCommand,
  submit: submitCommand,
  grade: gradeCommand,
  serve: serveCommand,
  worker: workerCommand,
  'export-autograder': exportAutograderCommand,
  'run-autograder': runAutograderCommand,
};

const isHelp = (word: string | undefined): boolean => word === '--help' || word === '-h' || word === 'help';

async function dispatch([name, ...rest]: string[], signal: AbortSignal): Promise<ExitStatus> {
  if (name === undefined) throw new UserError(programHelp(COMMANDS));
  if (name === '--version' || name === '-v') {
    await print(packageVersion());
  } else if (isHelp(name)) {
    await print(Object.hasOwn(COMMANDS, rest[0]) ? commandHelp(rest[0], COMMANDS[rest[0]]) : programHelp(COMMANDS));
  } else if (!Object.hasOwn(COMMANDS, name)) {
    const nearest = nearestWord(name, Object.keys(COMMANDS));
    throw new UserError(`There is no command "${name}". Did you mean "${nearest}"? "mountain --help" lists them all.`);
  } else if (rest.includes('--help') || rest.includes('-h')) {
    await print(commandHelp(name, COMMANDS[name]));
  } else {
    return COMMANDS[name].run(new Arguments(name, COMMANDS[name], rest), signal);
  }
  return EXIT.success;
}

async function main(argv: string[]): Promise<ExitStatus> {
  const interrupt = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(name, () => interrupt.abort());
  try {
    return await dispatch(argv, interrupt.signal);
  } catch (error) {
    if (interrupt.signal.aborted) return EXIT.interrupted;
    const isOurFault = error instanceof Error && !(error instanceof UserError);
    printError(isOurFault ? `The Mountain stopped because of a bug of its own: ${error.stack}` : messageOf(error));
    if (argv.includes('--json')) await printJson({ formatVersion: REPORT_FORMAT_VERSION, error: messageOf(error) });
    return EXIT.nothingRan;
  }
}

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
