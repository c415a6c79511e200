import type { Command } from 'commander';
import { CATALOGUE, JSON_HELP, moreHelp } from '../help.js';
import type { FixityFlags } from '../run-fixity.js';

const HELP = moreHelp({
  notes: [
    'It first makes the copies that the replicas still lack. --json prints status,',
    'files, missing, altered, unreadable, repaired, stores and findings.',
  ],
  examples: ['legajo fixity', 'legajo fixity --repair'],
  variables: [...CATALOGUE, 'LEGAJO_REPLICAS'],
  failure: 'damage remains, or a replica cannot be used',
});

export function fixityCommand(program: Command): void {
  program
    .command('fixity')
    .description('check every stored file, and its copy in each replica, against its SHA-256')
    .option('--repair', 'restore damaged and missing copies from one that is intact')
    .option('--adopt <folder>', 'take the disk now at this replica as a new one, and fill it')
    .option('--json', JSON_HELP)
    .addHelpText('after', HELP)
    .action(async (flags: FixityFlags) => {
      await (await import('../run-fixity.js')).runFixity(flags);
    });
}
