import { type Command, Option } from 'commander';
import { CATALOGUE, moreHelp } from '../help.js';
import { wholeNumber } from '../options.js';
import type { ServeFlags } from '../run-server.js';

const HELP = moreHelp({
  notes: [
    'Until there is an administrator, it prints a link with which to create one.',
    'It runs until Ctrl-C or SIGTERM. "legajo --help" lists every variable.',
  ],
  examples: ['legajo serve', 'legajo serve --demo', 'legajo serve --host 0.0.0.0 --port 8080'],
  variables: [
    ...CATALOGUE,
    'PORT',
    'LEGAJO_BASE_URL',
    'LEGAJO_TRUSTED_PROXIES',
    'LEGAJO_REPLICAS',
    'SMTP_URL',
  ],
  failure: 'it could not start',
});

export function serveCommand(program: Command): void {
  const port = new Option('--port <port>', 'the port to listen on; 0 takes a free one');
  program
    .command('serve')
    .description('serve the pages and /oai, and run queued jobs')
    .addOption(port.env('PORT').default(3000).argParser(wholeNumber(0, 65_535)))
    .option('--host <host>', 'the address to listen on; 0.0.0.0 is all of them', '127.0.0.1')
    .option('--no-worker', 'leave jobs to "legajo worker"')
    .option('--demo', 'serve a catalogue of fictional archives, kept apart from yours')
    .addHelpText('after', HELP)
    .action(async (flags: ServeFlags) => (await import('../run-server.js')).runServer(flags));
}
