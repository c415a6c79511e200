import { constants } from 'node:os';
import { sweepNow } from '../catalog/search/sweep.js';
import { applyNewMappings } from '../catalog/write/rederive.js';
import { type Database, openDatabase } from '../platform/database.js';
import { type Environment, readEnvironment } from '../platform/environment.js';
import { createLog } from '../platform/log.js';
import type { Services } from '../platform/services.js';
import { showProgress, tell } from './output.js';
import { messages } from './standard-streams.js';

export interface Running {
  services: Services;
  database: Database;
  /** Aborts at Ctrl-C or SIGTERM. */
  stopping: AbortSignal;
}

/** Enough for a harvest, a crawl or a check to save its place. */
export const GRACE_MS = 10_000;

interface Manner {
  env?: Environment;
  /** How long the work has to end by itself once `stopping` aborts. */
  graceMs?: number;
}

/** The composition root: opens the database, runs a command's work, and lets go however it ends. */
export async function withServices(
  work: (running: Running) => Promise<void>,
  { env = readEnvironment(), graceMs = 0 }: Manner = {},
): Promise<void> {
  const opening = openDatabase(env, tell);
  const stopping = new AbortController();

  async function exit(signal: 'SIGINT' | 'SIGTERM'): Promise<void> {
    if (graceMs > 0) tell(`Work still in hand after ${graceMs / 1000} seconds was cut off.`);
    await opening.then((database) => database.abandon()).catch(() => undefined);
    process.exit(128 + constants.signals[signal]);
  }
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      if (stopping.signal.aborted) return;
      stopping.abort();
      setTimeout(() => void exit(signal), graceMs).unref();
    });
  }

  const database = await opening;
  try {
    const log = createLog(database.db, messages);
    const services = { db: database.db, env, log, now: () => new Date() };
    await applyNewMappings(database.db, (done) =>
      showProgress(`Applying new mappings: ${done} descriptions`),
    );
    await work({ services, database, stopping: stopping.signal });
    await sweepNow(database.db);
  } finally {
    await database.close();
  }
}
