import { Refusal } from '../platform/refusal.js';
import { inEnglish } from '../platform/wording.js';
import { requireAddress, withoutLogins } from '../preservation/address.js';
import { replicate } from '../preservation/fixity/replicate.js';
import type { Plan } from '../preservation/plan.js';
import { registerSite } from '../preservation/sites.js';
import { addVersion } from '../preservation/versions.js';
import { crawlNow } from './crawl-now.js';
import { print, tell } from './output.js';
import { GRACE_MS, type Running, withServices } from './services.js';
import { pathsOf, summaryOf, warningsOf } from './version-report.js';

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
