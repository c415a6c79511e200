import { rm } from 'node:fs/promises';
import path from 'node:path';
import { moveFile } from '../platform/files/disk.js';
import { addJob, type Task } from '../platform/jobs.js';
import type { Services } from '../platform/services.js';
import type { Db } from '../platform/sql.js';
import { crawl } from './crawl/crawl.js';
import { type Destination, fillFromFile, prepareImport } from './import.js';
import { endVersion, failure, INTERRUPTED, noticeDeadVersions, runVersion } from './run-version.js';
import { type CaptureSite, listDueSites } from './sites.js';
import { addVersion, askToCancel, findVersion, isUnfinished, type Version } from './versions.js';

const BUSY_WAIT_SECONDS = 5;

export function captureTasks(services: Services): Record<string, Task> {
  return {
    capture: {
      atOnce: 2,
      run: (id, signal) => capture(services, Number(id), signal),
      async giveUp(id, error) {
        await endVersion(services, Number(id), failure(services, error));
        await rm(waitingPath(services, Number(id)), { force: true });
      },
    },
    queueDueCaptures: { everySeconds: 60, run: () => queueDueCaptures(services) },
  };
}

async function capture(services: Services, id: number, signal: AbortSignal): Promise<void> {
  if (!(await findVersion(services.db, id))) return;
  const file = waitingPath(services, id);
  const ended = await runVersion(
    services,
    { id },
    (work) => (work.version.kind === 'import' ? fillFromFile(work, file) : crawl(work)),
    signal,
  );
  // The command may have the same version in hand.
  if (!ended) await addJob(services.db, 'capture', id, { delaySeconds: BUSY_WAIT_SECONDS });
  else if (isUnfinished(ended)) signal.throwIfAborted();
  else await rm(file, { force: true });
}

/** Asks a worker to capture a site, or to go on with the capture that was interrupted. */
export function queueCapture(db: Db, { id, plan }: CaptureSite, now: Date): Promise<Version> {
  return db.transaction(async (transaction) => {
    const version = await addVersion(transaction, {
      siteId: id,
      kind: 'crawl',
      plan,
      datedAt: now,
    });
    if (version.status === 'queued') await addJob(transaction, 'capture', version.id);
    return version;
  });
}

/** Takes an uploaded WARC file, and asks a worker to import it unless that has been done. */
export async function queueImport(
  services: Services,
  file: { name: string; path: string },
  destination: Destination,
): Promise<Version> {
  const version = await prepareImport(services, file, destination);
  if (isUnfinished(version)) {
    await moveFile(file.path, waitingPath(services, version.id));
    await addJob(services.db, 'capture', version.id);
  }
  return version;
}

export async function cancelVersion(services: Services, id: number): Promise<void> {
  await askToCancel(services.db, id);
  await endVersion(services, id, INTERRUPTED);
}

async function queueDueCaptures(services: Services): Promise<void> {
  const { db, now } = services;
  for (const site of await listDueSites(db, now())) await queueCapture(db, site, now());
  await noticeDeadVersions(services);
}

function waitingPath({ env }: Services, versionId: number): string {
  return path.join(env.dataFolder, 'capturing', `upload-${versionId}`);
}
