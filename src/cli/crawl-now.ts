import { crawl } from '../preservation/crawl/crawl.js';
import { replicate } from '../preservation/fixity/replicate.js';
import type { Amount } from '../preservation/report.js';
import { runVersion } from '../preservation/run-version.js';
import { listRunVersions, type Version } from '../preservation/versions.js';
import { showProgress, tell } from './output.js';
import type { Running } from './services.js';
import { extentOf, summaryOf, warningsOf } from './version-report.js';

/** Crawls in this process. Gives undefined if another is crawling that site. */
export function crawlNow(
  { services, stopping }: Omit<Running, 'database'>,
  version: Version,
): Promise<Version | undefined> {
  const onProgress = (amount: Amount): void => showProgress(extentOf(amount));
  return runVersion(
    services,
    version,
    (work) => {
      if (work.version.documents > 0) tell(`Resuming after ${extentOf(work.version)}.`);
      return crawl(work, { onProgress });
    },
    stopping,
  );
}

/** After a harvest: copies its linked objects, since there may be no worker, and replicates. */
export async function finishKeeping(
  running: Omit<Running, 'database'>,
  runId: number,
): Promise<void> {
  const versions = await listRunVersions(running.services.db, runId);
  const objects = versions.find(({ kind }) => kind === 'objects');
  const ended = objects && (await crawlNow(running, objects));
  if (ended) {
    tell(`Linked objects: ${summaryOf(ended)}`);
    (await warningsOf(running.services, ended)).forEach(tell);
  }
  if (versions.length > 0) await replicate(running.services);
}
