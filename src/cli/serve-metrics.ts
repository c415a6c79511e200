import { createServer } from 'node:http';
import type { Metrics } from '../platform/metrics.js';
import type { Services } from '../platform/services.js';
import { close, listen } from './listen.js';
import { tell } from './output.js';

/** Offers metrics during some work, if asked to. They have a port of their own, to stay private. */
export async function withMetrics(
  { db, env, log }: Services,
  work: (metrics?: Metrics) => Promise<void>,
): Promise<void> {
  if (!env.metrics) return work();
  const { createMetrics, METRICS_TYPE } = await import('../platform/metrics.js');
  const metrics = createMetrics(db);
  const server = createServer((request, response) => {
    if (request.url?.split('?')[0] !== '/metrics') {
      response.writeHead(404).end();
      return;
    }
    metrics.read().then(
      (text) => response.writeHead(200, { 'Content-Type': METRICS_TYPE }).end(text),
      (error: unknown) => {
        log.error(error, 'The metrics could not be read');
        response.writeHead(500).end();
      },
    );
  });

  const url = await listen(server, env.metrics.host, env.metrics.port, 'LEGAJO_METRICS_PORT');
  tell(`Metrics are at ${url}/metrics`);
  try {
    await work(metrics);
  } finally {
    await close(server);
  }
}
