import type { Command } from 'commander';
import { upTo } from '../options.js';
import type { HarvestFlags } from '../run-harvest.js';

export function harvestCommand(program: Command): void {
  program
    .command('harvest')
    .description('harvest an OAI-PMH repository, and register it as a source if it is new')
    .argument('[url]', 'its base URL; by default, every registered source')
    .option('--prefix <prefix>', 'the metadata format; by default, the richest that it offers')
    .option('--set <setSpec>', 'harvest this set, besides any chosen before')
    .option('--full', 'ask for every record, not only for what has changed')
    .option('--retries <n>', 'how often to repeat a request that fails (default: 5)', upTo(20))
    .option('--json', 'print the report as one JSON object')
    .action(async (url: string | undefined, flags: HarvestFlags, command: Command) => {
      if (url === undefined && (flags.prefix ?? flags.set) !== undefined) {
        command.error('error: --prefix and --set need the URL of a repository');
      }
      await (await import('../run-harvest.js')).runHarvest(url, flags);
    });
}
