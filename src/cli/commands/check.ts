import type { Command } from 'commander';
import { JSON_HELP, moreHelp, OUTBOUND, XML_LIMITS } from '../help.js';
import type { CheckFlags } from '../run-check.js';

const HELP = moreHelp({
  notes: [
    'It needs no catalogue, and stores nothing.',
    '--json prints url, name, status, summary, checks and completeness.',
  ],
  examples: [
    'legajo check http://127.0.0.1:3000/oai',
    'legajo check https://archive.example.org/oai --prefix oai_ead --json',
  ],
  variables: [...OUTBOUND, ...XML_LIMITS],
  failure: 'the repository broke a rule, or could not be reached',
});

export function checkCommand(program: Command): void {
  program
    .command('check')
    .description('test an OAI-PMH repository against the protocol, and its records against ISAD(G)')
    .argument('<url>', 'its base URL, with user:password@ if it asks for them')
    .option('--prefix <prefix>', 'the format to sample; by default, the richest that it offers')
    .option('--api-key <key>', 'an API key, as AtoM asks for')
    .option('--json', JSON_HELP)
    .addHelpText('after', HELP)
    .action(async (url: string, flags: CheckFlags) => {
      await (await import('../run-check.js')).runCheck(url, flags);
    });
}
