import type { Command } from 'commander';
import { CATALOGUE, moreHelp } from '../help.js';
import type { RestoreFlags } from '../run-restore.js';

const HELP = moreHelp({
  notes: [
    'All of the backup is loaded, or nothing is changed. If the server is running,',
    'restart it afterwards.',
  ],
  examples: ['legajo restore legajo-monday.tar', 'legajo restore legajo-monday.tar --dry-run'],
  variables: CATALOGUE,
  failure: 'the backup is damaged or too new, or --force is needed',
});

export function restoreCommand(program: Command): void {
  program
    .command('restore')
    .description('verify a backup, and load it in the place of all that this installation holds')
    .argument('<file>', 'a file that "legajo backup" wrote, in this release or an earlier one')
    .option('--force', 'go ahead although there are descriptions or accounts here')
    .option('--dry-run', 'only verify the file, and say what it holds')
    .addHelpText('after', HELP)
    .action(async (file: string, flags: RestoreFlags) => {
      await (await import('../run-restore.js')).runRestore(file, flags);
    });
}
