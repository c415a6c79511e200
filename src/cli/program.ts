import { Command } from 'commander';
import { packagePath } from '../platform/paths.js';
import { VERSION } from '../platform/version.js';
import { backupCommand } from './commands/backup.js';
import { captureCommand } from './commands/capture.js';
import { checkCommand } from './commands/check.js';
import { exportCommand } from './commands/export.js';
import { fixityCommand } from './commands/fixity.js';
import { harvestCommand } from './commands/harvest.js';
import { importCommand } from './commands/import.js';
import { linksCommand } from './commands/links.js';
import { restoreCommand } from './commands/restore.js';
import { serveCommand } from './commands/serve.js';
import { userCommand } from './commands/user.js';
import { workerCommand } from './commands/worker.js';
import { moreHelp } from './help.js';

const COMMANDS = [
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
  backupCommand,
  restoreCommand,
];

const HELP = moreHelp({
  notes: [
    '"legajo COMMAND --help" says more of each. They work whether or not the server',
    'is running. Results go to standard output, and all else to standard error.',
    '',
    `The manual is in ${packagePath('docs')}`,
  ],
  examples: ['legajo serve --demo', 'legajo import finding-aid.xml', 'legajo serve'],
  variables: 'all',
  failure: 'something failed or was rejected',
});

/** Each command loads its work when it is run, so that none waits for the others' libraries. */
export function createProgram(): Command {
  const program = new Command('legajo')
    .description('An OAI-PMH gateway and union catalogue for archival descriptions.')
    .version(VERSION, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .showHelpAfterError('Add --help to see how it is used.')
    .addHelpText('after', HELP)
    .exitOverride();
  for (const add of COMMANDS) add(program);
  return program;
}
