import type { Command } from 'commander';
import type { CheckFlags } from '../run-check.js';

export function checkCommand(program: Command): void {
  program
    .command('check')
    .description('test an OAI-PMH repository against the protocol, and its records against ISAD(G)')
    .argument('<url>', 'its base URL, with user:password@ if it asks for them')
    .option('--prefix <prefix>', 'the format to sample; by default, the richest that it offers')
    .option('--api-key <key>', 'an API key, as AtoM asks for')
    .option('--json', 'print the report as one JSON object')
    .action(async (url: string, flags: CheckFlags) => {
      await (await import('../run-check.js')).runCheck(url, flags);
    });
}
