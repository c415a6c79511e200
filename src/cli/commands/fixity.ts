import type { Command } from 'commander';
import type { FixityFlags } from '../run-fixity.js';

export function fixityCommand(program: Command): void {
  program
    .command('fixity')
    .description('check every stored file, and its copy in each replica, against its SHA-256')
    .option('--repair', 'restore damaged and missing copies from one that is intact')
    .option('--adopt <folder>', 'take the disk now at this replica as a new one, and fill it')
    .option('--json', 'print the result as one JSON object')
    .action(async (flags: FixityFlags) => {
      await (await import('../run-fixity.js')).runFixity(flags);
    });
}
