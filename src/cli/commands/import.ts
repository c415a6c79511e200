import { type Command, Option } from 'commander';
import { CATALOGUE, DRY_RUN_HELP, JSON_HELP, moreHelp, XML_LIMITS } from '../help.js';
import type { ImportFlags } from '../run-import.js';

const HELP = moreHelp({
  notes: [
    'It reads EAD 2002, EAD3, Dublin Core, MODS, MARCXML, CSV and .xlsx, told from',
    'the content. What is imported is published, unless the file or --draft says no.',
    '--json prints created, updated, unchanged, deleted, rejected, warnings, files.',
  ],
  examples: [
    'legajo import finding-aid.xml',
    'legajo import inventories --dry-run',
    'legajo import list.xlsx --draft --archive "Wrenmouth Record Office"',
  ],
  variables: [...CATALOGUE, 'LEGAJO_MAX_FILE_BYTES', ...XML_LIMITS],
  failure: 'a file was rejected; the others were imported',
});

export function importCommand(program: Command): void {
  program
    .command('import')
    .description('import finding aids, records and sheets; a known one is updated')
    .argument('<path...>', 'files, or folders of them')
    .option('--draft', 'import as drafts, which the public does not see')
    .option('--dry-run', DRY_RUN_HELP)
    .option('--archive <name>', 'the archive that holds whatever names none')
    .option('--replace <id>', 'take the file for a new version of the one that this id came from')
    .addOption(
      new Option('--new', 'take each file for a new finding aid or sheet').conflicts('replace'),
    )
    .option('--json', JSON_HELP)
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: ImportFlags) => {
      await (await import('../run-import.js')).runImport(paths, flags);
    });
}
