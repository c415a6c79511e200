import { type Command, Option } from 'commander';
import { upTo } from '../options.js';
import type { ServeFlags } from '../run-server.js';

export function serveCommand(program: Command): void {
  const port = new Option('--port <port>', 'the port to listen on; 0 takes a free one');
  program
    .command('serve')
    .description('serve the pages and /oai, and run queued jobs')
    .addOption(port.env('PORT').default(3000).argParser(upTo(65_535)))
    .option('--host <host>', 'the address to listen on; 0.0.0.0 is all of them', '127.0.0.1')
    .option('--no-worker', 'leave jobs to "legajo worker"')
    .option('--demo', 'serve a catalogue of fictional archives, kept apart from yours')
    // Loaded when needed, so that the other commands start without the web framework.
    .action(async (flags: ServeFlags) => (await import('../run-server.js')).runServer(flags));
}
