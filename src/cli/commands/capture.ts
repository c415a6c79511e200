import { type Command, InvalidArgumentError, Option } from 'commander';
import { MOST, SCOPES } from '../../preservation/plan.js';
import { upTo } from '../options.js';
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

export function captureCommand(program: Command): void {
  const scope = new Option('--scope <scope>', 'how far links are followed (default: path)');
  const files = new Option('--import <file...>', 'import WARC files instead');
  program
    .command('capture')
    .description('capture a website as WARC files, and register it as a site if it is new')
    .argument('[url]', 'the page to start from')
    .addOption(scope.choices(SCOPES))
    .option('--exclude <text>', 'leave out the addresses that hold this; may be repeated', gather)
    .option('--depth <n>', 'follow at most so many links in a row', upTo(MOST.depth))
    .option('--max-documents <n>', 'stop after so many documents', positive(MOST.documents))
    .option('--max-bytes <n>', 'stop after so many bytes', positive(MOST.bytes))
    .option('--max-seconds <n>', 'stop after so long', positive(MOST.seconds))
    .option('--delay <ms>', 'milliseconds to wait between requests', upTo(MOST.delayMs))
    .addOption(files.conflicts(CRAWL_FLAGS))
    .option('--json', 'print the report as one JSON object')
    .action(async (url: string | undefined, flags: CaptureFlags, command: Command) => {
      if (url !== undefined && !flags.import) {
        await (await import('../run-capture.js')).runCapture(url, flags);
      } else if (url === undefined && flags.import) {
        await (await import('../run-warc-import.js')).runWarcImport(flags.import, flags);
      } else command.error('error: give either the URL of a site, or --import and WARC files');
    });
}

function gather(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function positive(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}.`);
  };
}
