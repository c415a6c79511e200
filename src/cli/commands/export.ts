import { pipeline } from 'node:stream/promises';
import { type Command, Option } from 'commander';
import { exportJsonLines } from '../../catalog/export.js';
import { errorCode } from '../../platform/system-error.js';
import { withServices } from '../services.js';

export function exportCommand(program: Command): void {
  program
    .command('export')
    .description('write descriptions to standard output, drafts included')
    .argument(
      '[id]',
      'a description, to export with all that is beneath it; by default, everything',
    )
    .addOption(
      new Option('--format <format>', 'one JSON object a line').choices(['jsonl']).default('jsonl'),
    )
    .action((id?: string) =>
      withServices(({ services }) => exportJsonLines(services.db, id, send)),
    );
}

async function send(text: AsyncIterable<string>): Promise<void> {
  try {
    await pipeline(text, process.stdout, { end: false });
  } catch (error) {
    // A reader such as `head` has had enough.
    if (errorCode(error) !== 'EPIPE') throw error;
  }
}
