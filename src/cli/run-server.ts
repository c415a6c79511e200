import { createServer, type Server } from 'node:http';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { issueSetupToken } from '../accounts/setup.js';
import { untilAborted } from '../platform/abort.js';
import { type Environment, readEnvironment } from '../platform/environment.js';
import { prepareQueue } from '../platform/jobs.js';
import type { Metrics } from '../platform/metrics.js';
import { watchReplica } from '../platform/replica.js';
import { noteBaseUrl } from '../provider/repository.js';
import { createApp } from '../web/app.js';
import { prepareDemo } from './demo.js';
import { close, listen } from './listen.js';
import { print } from './output.js';
import { SHUTDOWN_GRACE_MS, work } from './run-worker.js';
import { withMetrics } from './serve-metrics.js';
import { type Running, withServices } from './services.js';

export interface ServeFlags {
  port: number;
  host: string;
  worker: boolean;
  demo?: boolean;
}

const TIMEOUTS = {
  // Longer than the minute for which proxies keep a connection, so that none is closed under them.
  keepAliveTimeout: 65_000,
  // Node's five minutes would cut off a large upload on a slow line.
  requestTimeout: 4 * 3_600_000,
};

export function runServer(flags: ServeFlags): Promise<void> {
  const env = flags.demo ? demoEnvironment(readEnvironment()) : readEnvironment();
  return withServices(
    (running) => withMetrics(running.services, (metrics) => serve(running, flags, metrics)),
    { env, graceMs: env.drainSeconds * 1000 + SHUTDOWN_GRACE_MS },
  );
}

function demoEnvironment(env: Environment): Environment {
  return process.env.LEGAJO_DATA ? env : { ...env, dataFolder: path.resolve('legajo-demo') };
}

async function serve(
  running: Running,
  { host, port, worker, demo: isDemo }: ServeFlags,
  metrics?: Metrics,
): Promise<void> {
  const { services, database, stopping } = running;
  const { db, env, log } = services;
  await prepareQueue(db, database.url);
  await noteBaseUrl(db, env);

  const demo = isDemo ? await prepareDemo(running) : undefined;
  const replica = env.databaseReplica && watchReplica(database.url, env.databaseReplica, log);
  try {
    const app = await createApp(services, { replica, stopping });
    const server = createServer(TIMEOUTS, app);
    if (metrics) server.prependListener('request', metrics.timeRequest);
    if (replica) metrics?.watchReplica(replica);
    metrics?.watchPool('pages', db);
    try {
      const localUrl = await listen(server, host, port);
      print(greeting(localUrl, env.baseUrl ?? localUrl, await issueSetupToken(db)));
      await Promise.all([worker && work(running, metrics), serveUntilStopped(server, running)]);
    } finally {
      if (server.listening) await close(server);
      await app.finish();
    }
  } finally {
    await replica?.close();
    await demo?.close();
  }
}

/** A load balancer gets time to see that `/readyz` fails, before connections are refused. */
async function serveUntilStopped(server: Server, { services, stopping }: Running): Promise<void> {
  await untilAborted(stopping);
  await sleep(services.env.drainSeconds * 1000);
  await close(server);
}

function greeting(localUrl: string, siteUrl: string, setupToken: string | undefined): string {
  const lines = [`Legajo is listening on ${localUrl}`, `Harvesters use ${siteUrl}/oai`];
  if (setupToken) {
    lines.push(
      'To create the administrator, open this link, which works once:',
      `${siteUrl}/setup/${setupToken}`,
    );
  }
  return lines.join('\n');
}
