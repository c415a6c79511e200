import type { Services } from '../platform/services.js';
import { UserError } from '../platform/user-error.js';
import { inEnglish, translator } from '../platform/wording.js';
import { type Check, type Tally, verdictOn } from '../preservation/fixity/checks.js';
import { allFindings } from '../preservation/fixity/findings.js';
import { adoptReplica, unnamedReplicas } from '../preservation/fixity/replicas.js';
import { replicate } from '../preservation/fixity/replicate.js';
import { findingLine, summaryLines } from '../preservation/fixity/report.js';
import { checkNow } from '../preservation/fixity/run-check.js';
import { print, showProgress, tell } from './output.js';
import { GRACE_MS, type Running, withServices } from './services.js';

export interface FixityFlags {
  repair?: boolean;
  adopt?: string;
  json?: boolean;
}

const t = translator('en');

export function runFixity(flags: FixityFlags): Promise<void> {
  return withServices((running) => checkAndTell(running, flags), { graceMs: GRACE_MS });
}

async function copyAndCheck({ services, stopping }: Running, repairs: boolean): Promise<Check> {
  await replicate(services, {
    signal: stopping,
    onProgress: (folder, copied) => showProgress(`Files copied to ${folder}: ${copied}`),
  });
  return checkNow(services, {
    repairs,
    signal: stopping,
    onWaiting: () => tell('Waiting for the check that is under way to end.'),
    onProgress: (files) => showProgress(`Files checked: ${files}`),
  });
}

async function checkAndTell(running: Running, flags: FixityFlags): Promise<void> {
  const { services, stopping } = running;
  if (flags.adopt !== undefined) await adoptReplica(services, flags.adopt);
  for (const folder of await unnamedReplicas(services)) tell(t('fixity.unnamed', { folder }));
  const check = await copyAndCheck(running, flags.repair ?? false).catch((error: unknown) => {
    throw stopping.aborted ? new UserError('The check was stopped before its end.') : error;
  });

  await (flags.json ? printJson(services, check) : printText(services, check));
  if (check.mailFailure) tell(inEnglish(check.mailFailure));
  if (['damaged', 'incomplete'].includes(verdictOn(check.tallies))) process.exitCode = 1;
}

async function printText({ db }: Services, check: Check): Promise<void> {
  let isRepairable = false;
  for await (const finding of allFindings(db, check.id)) {
    print(findingLine(t, finding));
    isRepairable ||= finding.outcome === 'repairable';
  }
  for (const line of summaryLines(t, check)) print(line);
  if (isRepairable) tell('Run "legajo fixity --repair" to restore what can be restored.');
}

/** The findings come last and one to a line, since a lost disk gives millions. */
async function printJson({ db }: Services, { id, files, tallies }: Check): Promise<void> {
  const total = (name: 'missing' | 'altered' | 'unreadable' | 'repaired'): number =>
    tallies.reduce((sum, tally) => sum + tally[name], 0);
  const summary = {
    status: verdictOn(tallies),
    files,
    missing: total('missing'),
    altered: total('altered'),
    unreadable: total('unreadable'),
    repaired: total('repaired'),
    stores: tallies.map(storeJson),
  };
  let line = `${JSON.stringify(summary).slice(0, -1)},"findings":[`;
  let separator = '';
  for await (const finding of allFindings(db, id)) {
    print(line + separator);
    [line, separator] = [JSON.stringify(finding), ','];
  }
  print(`${line}]}`);
}

function storeJson({ trouble, ...tally }: Tally): object {
  return {
    ...tally,
    state: trouble?.state ?? 'ready',
    reason: trouble && inEnglish(trouble.message),
  };
}
