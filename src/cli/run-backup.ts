import { UserError } from '../platform/user-error.js';
import type { Fault } from '../preservation/backup/files.js';
import { counted, describeContents } from '../preservation/backup/holdings.js';
import { saveBackup } from '../preservation/backup/save.js';
import { print, showProgress, tell } from './output.js';
import { type Running, withServices } from './services.js';

const GRACE_MS = 5000;

export function runBackup(file: string): Promise<void> {
  return withServices((running) => saveAndTell(running, file), { graceMs: GRACE_MS });
}

async function saveAndTell({ services, stopping }: Running, file: string): Promise<void> {
  const saved = await saveBackup(services, file, {
    signal: stopping,
    onEntry: (name) => showProgress(`Saving ${name}`),
    onFault: (fault) => tell(faultLine(fault)),
  }).catch((error: unknown) => {
    throw stopping.aborted ? new UserError('The backup was stopped, and not written.') : error;
  });

  print(`Saved ${describeContents(saved)} to ${saved.path}`);
  if (saved.path !== file)
    tell(`${file} was left as it was, since it may hold what this one lacks.`);
  if (saved.lostFiles > 0) {
    throw new UserError(`The backup lacks a good copy of ${counted(saved.lostFiles, 'file')}.`);
  }
}

function faultLine({ name, fault, cause, replica }: Fault): string {
  const finding = `The stored file ${name} is ${fault}${cause ? ` (${cause})` : ''}`;
  return replica
    ? `${finding}, so its copy in ${replica} was saved. Run "legajo fixity --repair".`
    : `${finding}, and no replica has a good copy.`;
}
