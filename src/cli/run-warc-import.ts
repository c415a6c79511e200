import path from 'node:path';
import { Refusal } from '../platform/refusal.js';
import { errorCode } from '../platform/system-error.js';
import { inEnglish } from '../platform/wording.js';
import { replicate } from '../preservation/fixity/replicate.js';
import { fillFromFile, prepareImport } from '../preservation/import.js';
import { runVersion } from '../preservation/run-version.js';
import { isUnfinished, type Version } from '../preservation/versions.js';
import { print, tell } from './output.js';
import { GRACE_MS, type Running, withServices } from './services.js';
import { pathsOf, summaryOf } from './version-report.js';

const UNREADABLE = new Map([
  ['ENOENT', 'captures.problems.noFile'],
  ['EISDIR', 'captures.problems.isFolder'],
  ['EACCES', 'captures.problems.unreadable'],
]);

export function runWarcImport(paths: string[], { json }: { json?: boolean }): Promise<void> {
  return withServices((running) => importAll(running, paths, json), { graceMs: GRACE_MS });
}

async function importAll(running: Running, paths: string[], json = false): Promise<void> {
  const versions = new Map<number, Version>();
  const warnings: string[] = [];
  let faults = 0;
  for (const file of paths) {
    const warn = (text: string): void => {
      warnings.push(`${file}: ${text}`);
      tell(`${file}: ${text}`);
    };
    try {
      const version = await importOne(running, file, warn);
      versions.set(version.id, version);
      if (version.status !== 'complete') faults++;
      if (!json) print(`${file}: ${summaryOf(version)}; ${recordsOf(version)} records`);
    } catch (error) {
      const key = UNREADABLE.get(errorCode(error) ?? '');
      if (key) warn(inEnglish({ key }));
      else if (error instanceof Refusal) warn(error.message);
      else throw error;
      faults++;
    }
    if (running.stopping.aborted) break;
  }
  await replicate(running.services);
  if (faults > 0) process.exitCode = 1;
  if (!json) return;

  const all = [...versions.values()];
  const sum = (amount: (version: Version) => number): number =>
    all.reduce((total, version) => total + amount(version), 0);
  const files = [];
  for (const version of all) files.push(...(await pathsOf(running.services, version)));
  const status = faults === 0 ? 'complete' : all.length > 0 ? 'partial' : 'failed';
  const amounts = {
    documents: sum(({ documents }) => documents),
    bytes: sum(({ bytes }) => bytes),
  };
  print(JSON.stringify({ status, records: sum(recordsOf), ...amounts, files, warnings }));
}

async function importOne(
  { services, stopping }: Running,
  file: string,
  warn: (text: string) => void,
): Promise<Version> {
  const named = { path: file, name: path.basename(file) };
  const version = await prepareImport(services, named, { archiveId: null });
  if (!isUnfinished(version)) warn(inEnglish({ key: 'captures.done.importedBefore' }));
  const ended = await runVersion(services, version, (work) => fillFromFile(work, file), stopping);
  if (!ended) throw new Refusal('captures.problems.alreadyRunning');
  if (ended.problem) warn(inEnglish(ended.problem));
  const { gaps = 0, mismatches: count = 0 } = ended.origin ?? {};
  if (gaps > 1) warn(inEnglish({ key: 'captures.version.gaps', values: { gaps } }));
  if (count > 0) warn(inEnglish({ key: 'captures.version.mismatches', values: { count } }));
  return ended;
}

function recordsOf({ origin }: Version): number {
  return Object.values(origin?.records ?? {}).reduce((sum, count) => sum + count, 0);
}
