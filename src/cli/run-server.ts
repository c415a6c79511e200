import { createServer } from 'node:http';
import path from 'node:path';
import { issueSetupToken } from '../accounts/setup.js';
import { type Environment, readEnvironment } from '../platform/environment.js';
import { prepareQueue } from '../platform/jobs.js';
import { noteBaseUrl } from '../provider/repository.js';
import { createApp } from '../web/app.js';
import { prepareDemo } from './demo.js';
import { close, listen } from './listen.js';
import { print } from './output.js';
import { SHUTDOWN_GRACE_MS, work } from './run-worker.js';
import { type Running, untilStopped, withServices } from './services.js';

export interface ServeFlags {
  port: number;
  host: string;
  worker: boolean;
  demo?: boolean;
}

export function runServer(flags: ServeFlags): Promise<void> {
  const env = flags.demo ? demoEnvironment(readEnvironment()) : readEnvironment();
  return withServices((running) => serve(running, flags), { env, graceMs: SHUTDOWN_GRACE_MS });
}

function demoEnvironment(env: Environment): Environment {
  return process.env.LEGAJO_DATA ? env : { ...env, dataFolder: path.resolve('legajo-demo') };
}

async function serve(
  running: Running,
  { host, port, worker, demo: isDemo }: ServeFlags,
): Promise<void> {
  const { services, database, stopping } = running;
  const { db, env } = services;
  await prepareQueue(db, database.url);
  await noteBaseUrl(db, env);

  const demo = isDemo ? await prepareDemo(running) : undefined;
  const app = await createApp(services);
  const server = createServer(app);
  try {
    const localUrl = await listen(server, host, port);
    const siteUrl = env.baseUrl ?? localUrl;
    const token = await issueSetupToken(db);
    print(greeting(localUrl, siteUrl, token));
    await (worker ? work(running) : untilStopped(stopping));
  } finally {
    if (server.listening) await close(server);
    await app.finish();
    await demo?.close();
  }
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
