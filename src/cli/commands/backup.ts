import type { Command } from 'commander';
import { CATALOGUE, moreHelp } from '../help.js';

const HELP = moreHelp({
  notes: [
    'It holds everything, drafts and the passwords of sources included, so only its',
    'owner can read it. A damaged stored file is taken from a replica if it can be.',
  ],
  examples: ['legajo backup /mnt/backups/legajo-monday.tar'],
  variables: [...CATALOGUE, 'LEGAJO_REPLICAS'],
  failure: 'it was not written, or it lacks a stored file',
});

export function backupCommand(program: Command): void {
  program
    .command('backup')
    .description('write the database and the stored files to one file, even while the server runs')
    .argument('<file>', 'the file to write, which is a tar file; one of that name is replaced')
    .addHelpText('after', HELP)
    .action(async (file: string) => {
      await (await import('../run-backup.js')).runBackup(file);
    });
}
