import type { Command } from 'commander';
import type * as Work from '../run-links.js';

const JSON_HELP = 'print the result as one JSON object';

/** The work needs the whole site, which the other commands should not wait for. */
const load = (): Promise<typeof Work> => import('../run-links.js');

export function linksCommand(program: Command): void {
  const links = program.command('links').description('keep an earlier system’s links working');
  links
    .command('enable')
    .description('switch on the rules for atom, archivesspace, dspace or alejandria')
    .argument('<name>')
    .option('--host <name>', 'only for requests to this host name')
    .option('--under <folder>', 'the folder that the old system was in, such as /atom')
    .action(async (name: string, flags: Work.Placement) => (await load()).enable(name, flags));
  links
    .command('disable')
    .description('switch a preset off')
    .argument('<name>')
    .action(async (name: string) => (await load()).disable(name));
  links
    .command('import')
    .description('load aliases from a sheet with the columns "old" and "new"')
    .argument('<file>', 'a CSV or .xlsx file, or the URL of a source that has been harvested')
    .option('--replace', 'let a row change an alias that exists')
    .option('--dry-run', 'report what would change, and change nothing')
    .option('--json', JSON_HELP)
    .action(async (file: string, flags: Work.ImportFlags) =>
      (await load()).loadAliases(file, flags),
    );
  links
    .command('rules')
    .description('replace your own rules with those of a JSON file, or print them')
    .argument('[file]')
    .action(async (file?: string) => (await load()).rules(file));
  links
    .command('test')
    .description('show which rule matches an old link, and where it leads')
    .argument('<url>')
    .option('--form <fields>', 'the body of a POST, such as a=1&b=2')
    .option('--json', JSON_HELP)
    .action(async (url: string, flags: Work.TestFlags) => (await load()).test(url, flags));
  links
    .command('keep-identifiers')
    .description('serve descriptions under their old OAI identifiers, for good')
    .option('--prefix <text>', 'what the old system put before a URI or a handle')
    .option('--retire', 'announce as deleted the new identifiers that may have gone out')
    .option('--dry-run', 'report what would change, and change nothing')
    .action(async (flags: Work.KeepFlags) => (await load()).keep(flags));
}
