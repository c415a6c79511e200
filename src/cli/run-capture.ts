import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';
import { inEnglish, type Message } from '../platform/wording.js';
import { requireAddress, withoutLogins } from '../preservation/address.js';
import { crawl } from '../preservation/crawl/crawl.js';
import { replicate } from '../preservation/fixity/replicate.js';
import type { Plan } from '../preservation/plan.js';
import { type Amount, listAddresses } from '../preservation/report.js';
import { runVersion } from '../preservation/run-version.js';
import { registerSite } from '../preservation/sites.js';
import { addVersion, listRunVersions, type Version } from '../preservation/versions.js';
import { listFiles, pathOfFile } from '../preservation/warc/files.js';
import { fileSize } from '../web/objects/size.js';
import { print, showProgress, tell } from './output.js';
import { type Running, withServices } from './services.js';

export interface CaptureFlags {
  scope?: Plan['scope'];
  exclude?: string[];
  depth?: number;
  maxDocuments?: number;
  maxBytes?: number;
  maxSeconds?: number;
  delay?: number;
  import?: string[];
  json?: boolean;
}

export const GRACE_MS = 10_000;
const LISTED_FAILURES = 20;

export async function runCapture(typed: string, flags: CaptureFlags): Promise<void> {
  try {
    const seed = requireAddress(typed);
    if (withoutLogins(typed) !== typed) tell(inEnglish({ key: 'captures.problems.loginIgnored' }));
    await withServices((running) => capture(running, seed, flags), { graceMs: GRACE_MS });
  } catch (error) {
    if (flags.json && error instanceof Refusal) {
      const nothing = { documents: 0, bytes: 0, files: [], warnings: [error.message] };
      print(JSON.stringify({ status: 'failed', stopReason: 'error', ...nothing }));
    }
    throw error;
  }
}

async function capture(running: Running, seed: string, flags: CaptureFlags): Promise<void> {
  const { services } = running;
  const { db, now } = services;
  const site = await registerSite(db, seed);
  const asked = { siteId: site.id, plan: withFlags(site.plan, flags), datedAt: now() };
  const version = await addVersion(db, { ...asked, kind: 'crawl' });
  const plan = { ...withFlags(version.plan, flags), trustedOrigin: site.plan.trustedOrigin };
  const ended = await crawlNow(running, { ...version, plan });
  if (!ended) throw new Refusal('captures.problems.alreadyRunning');
  await replicate(services);

  const { status, stopReason, documents, bytes } = ended;
  const files = await pathsOf(services, ended);
  const warnings = await warningsOf(services, ended);
  if (flags.json) print(JSON.stringify({ status, stopReason, documents, bytes, files, warnings }));
  else [`${site.name}: ${summaryOf(ended)}`, ...files].forEach(print);
  const hasWorked = status === 'complete' || (status === 'partial' && !ended.problem);
  if (!flags.json || !hasWorked) warnings.forEach(tell);
  if (!hasWorked) process.exitCode = 1;
}

/** Flags hold for this run only. */
function withFlags(plan: Plan, flags: CaptureFlags): Plan {
  return {
    ...plan,
    scope: flags.scope ?? plan.scope,
    exclusions: [...new Set([...plan.exclusions, ...(flags.exclude ?? []).filter(Boolean)])],
    depth: flags.depth ?? plan.depth,
    documents: flags.maxDocuments ?? plan.documents,
    bytes: flags.maxBytes ?? plan.bytes,
    seconds: flags.maxSeconds ?? plan.seconds,
    delayMs: flags.delay ?? plan.delayMs,
  };
}

function crawlNow(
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

export function summaryOf(version: Version): string {
  return `${version.status}; ${extentOf(version)}`;
}

function extentOf({ documents: count, bytes }: Amount): string {
  const size = fileSize(bytes, 'en');
  return inEnglish({ key: 'captures.described.extent', values: { count, size } });
}

export async function pathsOf({ db, env }: Services, { id }: Version): Promise<string[]> {
  return (await listFiles(db, id)).map((file) => pathOfFile(env, file));
}

async function warningsOf({ db }: Services, version: Version): Promise<string[]> {
  const { id, stopReason, problem } = version;
  const failed = await listAddresses(db, [id, 0], 'failed', { offset: 0, limit: LISTED_FAILURES });
  const messages: (Message | null | undefined)[] = [
    stopReason === 'finished' ? undefined : { key: `captures.stops.${stopReason ?? 'error'}` },
    problem,
    ...failed.map(({ reason }) => reason),
  ];
  return [...new Set(messages.flatMap((message) => (message ? inEnglish(message) : [])))];
}
