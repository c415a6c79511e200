import { type Command, Option } from 'commander';
import { EXPORT_FORMATS } from '../../catalog/export.js';
import { LOCALES } from '../../platform/wording.js';
import { CATALOGUE, moreHelp } from '../help.js';
import type { ExportOptions } from '../run-export.js';

const HELP = moreHelp({
  notes: [
    "An id is the end of a description's address, /descriptions/ID. EAD and PDF hold",
    'one fonds, and EAG one archive, so they need an id if there are several.',
  ],
  examples: [
    'legajo export > catalogue.jsonl',
    'legajo export --format csv --public > catalogue.csv',
    'legajo export ID --format ead > finding-aid.xml',
  ],
  variables: [...CATALOGUE, 'LEGAJO_BASE_URL'],
  failure: 'there is no such description, or the format needs an id',
});

export function exportCommand(program: Command): void {
  program
    .command('export')
    .description('write descriptions to standard output, drafts included')
    .argument(
      '[id]',
      'a description, to export with all that is beneath it, or for eag an archive; by default, everything',
    )
    .addOption(
      new Option(
        '--format <format>',
        "ead is EAD 2002, csv is AtoM's, and eag describes an archive",
      )
        .choices([...EXPORT_FORMATS, 'eag'])
        .default('jsonl'),
    )
    .option('--public', 'leave out drafts and internal notes')
    .addOption(
      new Option('--lang <language>', "the language of a PDF's labels, and a CSV's culture")
        .choices(LOCALES)
        .default('en'),
    )
    .addHelpText('after', HELP)
    .action(async (id: string | undefined, options: ExportOptions, command: Command) => {
      if (options.format === 'pdf' && process.stdout.isTTY) {
        command.error('error: a PDF cannot be shown here; end the command with "> FILE.pdf"');
      }
      await (await import('../run-export.js')).runExport(id, options);
    });
}
