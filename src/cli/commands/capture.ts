import { type Command, Option } from 'commander';
import { DEFAULT_PLAN, MOST, type Plan, SCOPES } from '../../preservation/plan.js';
import { CATALOGUE, JSON_HELP, moreHelp, OUTBOUND } from '../help.js';
import { repeatable, wholeNumber } from '../options.js';
import type { CaptureFlags } from '../run-capture.js';

const CRAWL_FLAGS = [
  'scope',
  'exclude',
  'depth',
  'maxDocuments',
  'maxBytes',
  'maxSeconds',
  'delay',
];

const HELP = moreHelp({
  notes: [
    "The options hold for this run. A registered site's settings are its defaults.",
    '--json prints status, documents, bytes, files, warnings, and stopReason or, with',
    '--import, records.',
  ],
  examples: [
    'legajo capture https://www.example.org/',
    'legajo capture https://www.example.org/news/ --depth 2 --exclude /calendar',
    'legajo capture --import site.warc.gz',
  ],
  variables: [...CATALOGUE, 'LEGAJO_REPLICAS', 'LEGAJO_WARC_BYTES', ...OUTBOUND],
  failure: 'a page or a file could not be had, or the capture was stopped',
});

export function captureCommand(program: Command): void {
  const scope = new Option('--scope <scope>', planned('how far links are followed', 'scope'));
  const files = new Option('--import <file...>', 'import WARC files instead');
  program
    .command('capture')
    .description('capture a website as WARC files, and register it as a site if it is new')
    .argument('[url]', 'the page to start from')
    .addOption(scope.choices(SCOPES))
    .option(
      '--exclude <text>',
      'leave out the addresses that hold this; may be repeated',
      repeatable,
    )
    .option(
      '--depth <n>',
      planned('follow at most so many links in a row', 'depth'),
      wholeNumber(0, MOST.depth),
    )
    .option(
      '--max-documents <n>',
      planned('stop after so many documents', 'documents'),
      wholeNumber(1, MOST.documents),
    )
    .option(
      '--max-bytes <n>',
      planned('stop after so many bytes', 'bytes'),
      wholeNumber(1, MOST.bytes),
    )
    .option(
      '--max-seconds <n>',
      planned('stop after so long', 'seconds'),
      wholeNumber(1, MOST.seconds),
    )
    .option(
      '--delay <ms>',
      planned('milliseconds to wait between requests', 'delayMs'),
      wholeNumber(0, MOST.delayMs),
    )
    .addOption(files.conflicts(CRAWL_FLAGS))
    .option('--json', JSON_HELP)
    .addHelpText('after', HELP)
    .action(async (url: string | undefined, flags: CaptureFlags, command: Command) => {
      if (url !== undefined && !flags.import) {
        await (await import('../run-capture.js')).runCapture(url, flags);
      } else if (url === undefined && flags.import) {
        await (await import('../run-warc-import.js')).runWarcImport(flags.import, flags);
      } else command.error('error: give either the URL of a site, or --import and WARC files');
    });
}

/** The default is only told, since a site that is already registered has its own. */
function planned(text: string, key: Exclude<keyof Plan, 'seeds' | 'exclusions'>): string {
  return `${text} (default: ${String(DEFAULT_PLAN[key])})`;
}
