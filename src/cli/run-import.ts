import { importPaths } from '../catalog/import/import-paths.js';
import type { Progress } from '../catalog/import/options.js';
import { type FileOutcome, messagesOf, reportJson } from '../catalog/import/report.js';
import { describeCounts, print, showProgress, tell } from './output.js';
import { withServices } from './services.js';

export interface ImportFlags {
  draft?: boolean;
  dryRun?: boolean;
  json?: boolean;
  archive?: string;
  replace?: string;
  new?: boolean;
}

export function runImport(paths: string[], options: ImportFlags): Promise<void> {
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
