import { type Command, Option } from 'commander';
import { importPaths } from '../../catalog/import/import-paths.js';
import type { Progress } from '../../catalog/import/options.js';
import { type FileOutcome, messagesOf, reportJson } from '../../catalog/import/report.js';
import { describeCounts, print, showProgress, tell } from '../output.js';
import { withServices } from '../services.js';

interface Options {
  draft?: boolean;
  dryRun?: boolean;
  json?: boolean;
  archive?: string;
  replace?: string;
  new?: boolean;
}

export function importCommand(program: Command): void {
  program
    .command('import')
    .description('import EAD finding aids and CSV or .xlsx sheets; a known one is updated')
    .argument('<path...>', 'files, or folders of them')
    .option('--draft', 'import as drafts, which the public does not see')
    .option('--dry-run', 'report what would change, and change nothing')
    .option('--archive <name>', 'the archive that holds whatever names none')
    .option('--replace <id>', 'take the file for a new version of the one that this id came from')
    .addOption(
      new Option('--new', 'take each file for a new finding aid or sheet').conflicts('replace'),
    )
    .option('--json', 'print the report as one JSON object')
    .action(runImport);
}

function runImport(paths: string[], options: Options): Promise<void> {
  const { draft, dryRun, archive, json } = options;
  const replaces = options.new ? null : options.replace;

  function onFile(outcome: FileOutcome): void {
    if (outcome.status === 'imported' && !json)
      print(`${outcome.path}: ${describeCounts(outcome)}`);
    if (outcome.status === 'rejected' || !json) messagesOf(outcome).forEach(tell);
  }

  return withServices(async ({ services: { db, env } }) => {
    const { fileBytes, xml: limits } = env.limits;
    const report = await importPaths(db, paths, {
      draft,
      dryRun,
      archive,
      replaces,
      fileBytes,
      limits,
      onFile,
      onProgress,
    });
    const label = dryRun ? 'Dry run, nothing was changed' : 'Total';
    print(json ? JSON.stringify(reportJson(report)) : `${label}: ${describeCounts(report)}`);
    if (report.rejected > 0) process.exitCode = 1;
  });
}

function onProgress({ path, phase, share }: Progress): void {
  showProgress(`${Math.floor(share * 100)}% ${phase === 'reading' ? 'read' : 'written'}: ${path}`);
}
