#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { CommanderError } from 'commander';
import { describeFailure } from '../platform/trouble.js';
import { tell } from './output.js';
import { createProgram } from './program.js';

const FAILED = 1;
const WRONG_USAGE = 2;

const program = createProgram();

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
