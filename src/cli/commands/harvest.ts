import { type Command, Option } from 'commander';
import { CATALOGUE, JSON_HELP, moreHelp, OUTBOUND, XML_LIMITS } from '../help.js';
import { single, wholeNumber } from '../options.js';
import type { HarvestFlags } from '../run-harvest.js';

const HELP = moreHelp({
  notes: [
    'A later run asks only for what has changed, and resumes one that was cut short.',
    '--json prints status (complete, partial or failed), created, updated, unchanged,',
    'deleted, rejected and warnings.',
  ],
  examples: [
    'legajo harvest https://archive.example.org/oai',
    'legajo harvest https://archive.example.org/oai --prefix oai_dc --set maps',
    'legajo harvest --json',
  ],
  variables: [...CATALOGUE, ...OUTBOUND, ...XML_LIMITS],
  failure: 'a harvest failed, or some of its records were set aside',
});

export function harvestCommand(program: Command): void {
  const sweep = new Option('--sweep', 'also compare all identifiers, to find unreported deletions');
  const remap = new Option('--remap', 'decode the kept XML again, and ask the source nothing');
  program
    .command('harvest')
    .description('harvest an OAI-PMH repository, and register it as a source if it is new')
    .argument('[url]', 'its base URL; by default, every source that is not paused')
    .option('--prefix <prefix>', 'the metadata format; by default, the richest that it offers')
    .option('--set <setSpec>', 'harvest this set, besides any chosen before', single)
    .option('--api-key <key>', 'the key that the repository asks for; it is remembered')
    .option('--full', 'ask for every record, not only for what has changed')
    .addOption(sweep.conflicts('full'))
    .addOption(remap.conflicts(['full', 'sweep', 'prefix', 'set']))
    .option('--accept-deletions', 'delete what is no longer listed, however much that is')
    .option(
      '--retries <n>',
      'how often to repeat a request that fails (default: 5)',
      wholeNumber(0, 20),
    )
    .option('--json', JSON_HELP)
    .addHelpText('after', HELP)
    .action(async (url: string | undefined, flags: HarvestFlags, command: Command) => {
      const { prefix, set, apiKey, acceptDeletions } = flags;
      if (url === undefined && (prefix ?? set ?? apiKey ?? acceptDeletions) !== undefined) {
        command.error(
          'error: --prefix, --set, --api-key and --accept-deletions need the URL of a repository',
        );
      }
      await (await import('../run-harvest.js')).runHarvest(url, flags);
    });
}
