#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError } from 'commander';
import { describeFailure } from '../platform/trouble.js';
import { VERSION } from '../platform/version.js';
import { captureCommand } from './commands/capture.js';
import { checkCommand } from './commands/check.js';
import { exportCommand } from './commands/export.js';
import { fixityCommand } from './commands/fixity.js';
import { harvestCommand } from './commands/harvest.js';
import { importCommand } from './commands/import.js';
import { linksCommand } from './commands/links.js';
import { serveCommand } from './commands/serve.js';
import { userCommand } from './commands/user.js';
import { workerCommand } from './commands/worker.js';
import { tell } from './output.js';

const FAILED = 1;
const WRONG_USAGE = 2;

const program = new Command('legajo')
  .description('An OAI-PMH gateway and union catalogue for archival descriptions.')
  .version(VERSION)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();

for (const add of [
  serveCommand,
  workerCommand,
  importCommand,
  exportCommand,
  harvestCommand,
  checkCommand,
  userCommand,
  linksCommand,
  captureCommand,
  fixityCommand,
]) {
  add(program);
}

// V8 lets garbage reach three times the live heap. Imports and harvests hold too little to mind.
program.hook('preAction', (_, command) => {
  if (/^(serve|worker|export)$/.test(command.name()))
    setFlagsFromString('--heap-growing-percent=50');
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else {
    tell(describeFailure(error));
    if (process.env.LEGAJO_DEBUG) console.error(error);
    process.exitCode = FAILED;
  }
}
