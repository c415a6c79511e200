import type { IncomingMessage, ServerResponse } from 'node:http';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { isDatabaseUp } from './health.js';
import { listBacklogs } from './job-queue.js';
import { poolUse } from './pool.js';
import type { Replica } from './replica.js';
import { routeOf } from './route-of.js';
import type { Db } from './sql.js';
import type { JobOutcome } from './worker.js';

/** Every label's values come from the code, never from a request, so their number is bounded. */
export interface Metrics {
  timeRequest: (request: IncomingMessage, response: ServerResponse) => void;
  countJob: (task: string, outcome: JobOutcome) => void;
  watchPool(name: string, pool: Db): void;
  watchReplica(replica: Replica): void;
  /** All of them, in Prometheus's text format. */
  read(): Promise<string>;
}

export const METRICS_TYPE = Registry.PROMETHEUS_CONTENT_TYPE;

const BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];

/** As nginx logs a client that hung up. */
const HUNG_UP = 499;

export function createMetrics(db: Db): Metrics {
  const register = new Registry();
  const registers = [register];
  collectDefaultMetrics({ register });
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name: `legajo_${name}`, help, labelNames, registers });

  const requests = new Histogram({
    name: 'legajo_request_duration_seconds',
    help: 'Time from a request to the end of its reply.',
    labelNames: ['route', 'status'],
    buckets: BUCKETS,
    registers,
  });
  const jobsEnded = new Counter({
    name: 'legajo_jobs_ended_total',
    help: 'Attempts at jobs that this process has ended.',
    labelNames: ['task', 'outcome'],
    registers,
  });
  const databaseUp = gauge('database_up', 'Whether the primary answers.');
  const connections = gauge('connections', 'Connections in use, or awaited.', 'pool', 'state');
  const jobs = gauge('jobs', 'Jobs in the queue of all workers.', 'task', 'state');
  const jobWait = gauge('job_wait_seconds', 'How long the oldest waiting job has waited.', 'task');

  async function readQueue(): Promise<void> {
    const isUp = await isDatabaseUp(db);
    const backlogs = isUp ? await listBacklogs(db) : [];
    databaseUp.set(Number(isUp));
    jobs.reset();
    jobWait.reset();
    for (const { task, waiting, running, longestWaitSeconds } of backlogs) {
      jobs.set({ task, state: 'waiting' }, waiting);
      jobs.set({ task, state: 'running' }, running);
      jobWait.set({ task }, longestWaitSeconds);
    }
  }

  const readings: (() => void)[] = [];
  function watchPool(pool: string, watched: Db): void {
    readings.push(() => {
      const { used, awaited } = poolUse(watched);
      connections.set({ pool, state: 'used' }, used);
      connections.set({ pool, state: 'awaited' }, awaited);
    });
  }

  return {
    watchPool,
    timeRequest(request, response) {
      const end = requests.startTimer();
      response.on('close', () => {
        const status = response.writableFinished ? response.statusCode : HUNG_UP;
        end({ route: routeOf(request), status });
      });
    },
    countJob: (task, outcome) => jobsEnded.inc({ task, outcome }),
    watchReplica(replica) {
      const inUse = gauge('replica_in_use', 'Whether public pages are read from the replica.');
      const lag = gauge('replica_lag_seconds', 'How old what the replica shows may be.');
      watchPool('replica', replica.db);
      readings.push(() => {
        inUse.set(Number(replica.isFit()));
        lag.set(replica.lagSeconds());
      });
    },
    async read() {
      for (const take of readings) take();
      await readQueue();
      return register.metrics();
    },
  };
}
