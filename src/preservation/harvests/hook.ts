import type { Exchange, Witness } from '../../platform/http-exchange.js';
import { addJob } from '../../platform/jobs.js';
import { isDatabaseAway } from '../../platform/outage.js';
import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';
import { errorMessage } from '../../platform/system-error.js';
import { INTERRUPTED, runVersion, type Work } from '../run-version.js';
import type { CaptureSite } from '../sites.js';
import { addVersion, type Ending } from '../versions.js';
import type { Field } from '../warc/head.js';
import { findOriginals } from '../warc/index-entries.js';
import { keepExchange } from '../warc/keep-exchange.js';
import { findSourceSite } from './keeping.js';
import { listObjectsToCopy } from './objects.js';
import { redacted, type Redactor, redactorFor } from './redact.js';

export interface Harvest {
  runId: number;
  sourceId: number;
  isFull: boolean;
  secrets: () => Promise<string[]>;
}

type Ask = (witness?: Witness) => Promise<void>;

/** For the harvester to call around each run. For a source that keeps nothing, it costs one query. */
export function keepingHook(services: Services): (harvest: Harvest, ask: Ask) => Promise<void> {
  return async (harvest, ask) => {
    const site = await findSourceSite(services.db, harvest.sourceId);
    if (!site?.keepsResponses && !site?.keepsObjects) return ask();

    const secrets = await harvest.secrets();
    if (site.keepsResponses) await askOnRecord(services, site, harvest, secrets, ask);
    else await ask();
    if (!site.keepsObjects) return;
    await services.db.transaction(async (db) => {
      const id = await listObjectsToCopy({ ...services, db }, site, harvest, redactorFor(secrets));
      if (id) await addJob(db, 'capture', id);
    });
  };
}

async function askOnRecord(
  services: Services,
  { id: siteId, plan }: CaptureSite,
  { runId }: Harvest,
  secrets: string[],
  ask: Ask,
): Promise<void> {
  const datedAt = services.now();
  const version = await addVersion(services.db, {
    siteId,
    kind: 'responses',
    plan,
    datedAt,
    runId,
  });
  const redactor = secrets.length > 0 ? redactorFor(secrets) : undefined;
  let asking: Promise<void> | undefined;
  const ended = await runVersion(services, version, (work): Promise<Ending> => {
    asking = ask((exchange) => keep(work, exchange, redactor));
    return asking.then(
      () => ({ status: 'complete', stopReason: 'finished' }),
      () => INTERRUPTED,
    );
  });
  await asking;
  if (ended?.status !== 'complete') throw notKept(ended?.problem?.values?.cause);
}

/** A reply is on disk before its records are believed. */
async function keep(work: Work, given: Exchange, redactor: Redactor | undefined): Promise<void> {
  const { services, version, writer } = work;
  const { db, env, now } = services;
  const exchange = redactor ? await redacted(given, redactor, env.limits.fileBytes) : given;
  const isAltered = exchange.body !== given.body;
  try {
    const original = (await findOriginals(db, version.siteId, [exchange.url])).get(exchange.url);
    const more: Field[] = isAltered ? [['Legajo-Redacted', 'credentials']] : [];
    await keepExchange(writer, exchange, { capturedAt: now(), original, more });
    await writer.commit();
  } catch (error) {
    throw isDatabaseAway(error) ? error : notKept(errorMessage(error));
  } finally {
    if (isAltered) await exchange.body.close();
  }
}

function notKept(cause: string | number | undefined): Refusal {
  return new Refusal('captures.problems.notKept', { cause });
}
