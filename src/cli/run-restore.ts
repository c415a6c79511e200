import { applyNewMappings } from '../catalog/write/rederive.js';
import { prepareQueue } from '../platform/jobs.js';
import { counted, describeContents } from '../preservation/backup/holdings.js';
import { restoreBackup } from '../preservation/backup/restore.js';
import { type Verified, verifyBackup } from '../preservation/backup/verify.js';
import { print, showProgress, tell } from './output.js';
import { withServices } from './services.js';
import { UserError } from '../platform/user-error.js';

export interface RestoreFlags {
  force?: boolean;
  dryRun?: boolean;
}

const GRACE_MS = 5000;

/** The file is verified before the database is opened, or even created. */
export async function runRestore(file: string, { force, dryRun }: RestoreFlags): Promise<void> {
  const backup = await verifyBackup(file, (name) => showProgress(`Verifying ${name}`));
  if (dryRun) {
    report('The backup is sound. It holds', backup);
    return;
  }

  await withServices(
    async ({ services, database, stopping }) => {
      await prepareQueue(services.db, database.url);
      await restoreBackup(services, backup, {
        force,
        signal: stopping,
        onEntry: (name) => showProgress(`Loading ${name}`),
        onNotice: tell,
      }).catch((error: unknown) => {
        throw stopping.aborted
          ? new UserError('The restore was stopped. Nothing was changed.')
          : error;
      });
      report('Restored', backup);
      await applyNewMappings(services.db, (done) =>
        showProgress(`Applying new mappings: ${done} descriptions`),
      );
    },
    { graceMs: GRACE_MS },
  );
}

function report(opening: string, { manifest, summary }: Verified): void {
  const time = `${manifest.madeAt.slice(0, 16).replace('T', ' ')} UTC`;
  print(`${opening} ${describeContents({ ...manifest, ...summary })}, as they were at ${time}.`);
  if (summary.lostFiles === 0) return;
  tell(
    `When it was made, there was no good copy of ${counted(summary.lostFiles, 'file')}. ` +
      'After a restore, "legajo fixity" names what is missing.',
  );
}
