import type { Command } from 'commander';
import { CATALOGUE, moreHelp } from '../help.js';

const HELP = moreHelp({
  notes: ['Any number may run beside "legajo serve --no-worker", until Ctrl-C or SIGTERM.'],
  examples: ['legajo worker'],
  variables: [
    ...CATALOGUE,
    'LEGAJO_BASE_URL',
    'LEGAJO_REPLICAS',
    'SMTP_URL',
    'LEGAJO_METRICS_PORT',
  ],
  failure: 'it could not start',
});

export function workerCommand(program: Command): void {
  program
    .command('worker')
    .description('run queued jobs, such as harvests, without serving pages')
    .addHelpText('after', HELP)
    .action(async () => (await import('../run-worker.js')).runWorker());
}
