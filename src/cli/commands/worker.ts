import type { Command } from 'commander';

export function workerCommand(program: Command): void {
  program
    .command('worker')
    .description('run queued jobs, such as harvests, without serving pages')
    .action(async () => (await import('../run-worker.js')).runWorker());
}
