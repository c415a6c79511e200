import type { Command } from 'commander';
import { DRY_RUN_HELP, JSON_HELP, moreHelp } from '../help.js';
import type * as Work from '../run-links.js';

const PRESET_HELP = 'atom, archivesspace, dspace or alejandria';

const load = (): Promise<typeof Work> => import('../run-links.js');

const ENABLE_HELP = moreHelp({
  examples: [
    'legajo links enable atom',
    'legajo links enable atom --host old.example.org --under /atom',
  ],
  failure: 'there is no such preset, or an option was refused',
});

const DISABLE_HELP = moreHelp({
  examples: ['legajo links disable atom'],
  failure: 'there is no such preset',
});

const IMPORT_HELP = moreHelp({
  examples: ['legajo links import aliases.csv --dry-run'],
  failure: 'the sheet, or some of its rows, could not be used',
});

const RULES_HELP = moreHelp({
  examples: ['legajo links rules > rules.json', 'legajo links rules rules.json'],
  failure: 'the file was refused, and the rules are as they were',
});

const TEST_HELP = moreHelp({
  notes: ['--json prints outcome, and any status, rule and location.'],
  examples: ['legajo links test https://old.example.org/index.php/fondo-ruiz'],
  failure: 'the link leads to no page (404)',
});

const KEEP_HELP = moreHelp({
  examples: [
    'legajo links keep-identifiers --dry-run',
    'legajo links keep-identifiers --prefix oai:archivesspace:',
  ],
  failure: 'it was refused, and nothing was changed',
});

export function linksCommand(program: Command): void {
  const links = program.command('links').description("keep an earlier system's links working");
  links
    .command('enable')
    .description('switch on a preset: the rules for the links of one system')
    .argument('<name>', PRESET_HELP)
    .option('--host <name>', 'only for requests to this host name (default: any)')
    .option('--under <folder>', 'the folder that the old system was in, such as /atom')
    .addHelpText('after', ENABLE_HELP)
    .action(async (name: string, flags: Work.Placement) => (await load()).enable(name, flags));
  links
    .command('disable')
    .description('switch a preset off')
    .argument('<name>', PRESET_HELP)
    .addHelpText('after', DISABLE_HELP)
    .action(async (name: string) => (await load()).disable(name));
  links
    .command('import')
    .description('load aliases from a sheet with the columns "old" and "new"')
    .argument('<file>', 'a CSV or .xlsx file, or the URL of a source that has been harvested')
    .option('--replace', 'let a row change an alias that exists')
    .option('--dry-run', DRY_RUN_HELP)
    .option('--json', JSON_HELP)
    .addHelpText('after', IMPORT_HELP)
    .action(async (file: string, flags: Work.ImportFlags) =>
      (await load()).loadAliases(file, flags),
    );
  links
    .command('rules')
    .description('replace your own rules with those of a JSON file, or print them')
    .argument('[file]', 'the new rules; without it, the present ones are printed')
    .addHelpText('after', RULES_HELP)
    .action(async (file?: string) => (await load()).rules(file));
  links
    .command('test')
    .description('show which rule matches an old link, and where it leads')
    .argument('<url>', 'the old link, or just its path')
    .option('--form <fields>', 'the body of a POST, such as a=1&b=2')
    .option('--json', JSON_HELP)
    .addHelpText('after', TEST_HELP)
    .action(async (url: string, flags: Work.TestFlags) => (await load()).test(url, flags));
  links
    .command('keep-identifiers')
    .description('serve descriptions under their old OAI identifiers, for good')
    .option('--prefix <text>', 'what the old system put before a URI or a handle')
    .option('--retire', 'announce as deleted the new identifiers that may have gone out')
    .option('--dry-run', DRY_RUN_HELP)
    .addHelpText('after', KEEP_HELP)
    .action(async (flags: Work.KeepFlags) => (await load()).keep(flags));
}
