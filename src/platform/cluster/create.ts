import { randomBytes } from 'node:crypto';
import { rename, rm, writeFile } from 'node:fs/promises';
import { role } from './connection.js';
import { failure } from './failure.js';
import { handOver } from './launcher.js';
import type { Layout } from './layout.js';
import type { Lock } from './lock.js';
import { run, type Launcher } from './programs.js';

/** For a small machine. They go in the cluster's postgresql.conf, where they can be changed. */
const settings = {
  unix_socket_directories: '',
  max_connections: '100',
  shared_buffers: '256MB',
  effective_cache_size: '1GB',
  work_mem: '16MB',
  maintenance_work_mem: '128MB',
  autovacuum_work_mem: '64MB',
  max_wal_size: '2GB',
  checkpoint_timeout: '15min',
  wal_buffers: '16MB',
  random_page_cost: '1.1',
  jit: 'off',
  timezone: 'UTC',
  log_timezone: 'UTC',
  log_checkpoints: 'off',
};

export async function createCluster(layout: Layout, launcher: Launcher, lock: Lock): Promise<void> {
  await discardUnfinished(layout);
  await writeFile(layout.password, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
  await handOver(launcher, layout.password);

  const { ok, errors } = await run(launcher, {
    program: 'initdb',
    args: [
      `--username=${role}`,
      `--pwfile=${layout.password}`,
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      // PostgreSQL's own locale: indexes stay valid across systems and system upgrades.
      '--locale=C',
      '--locale-provider=builtin',
      '--builtin-locale=C.UTF-8',
      ...Object.entries(settings).map(([name, value]) => `--set=${name}=${value}`),
    ],
    cluster: layout.unfinishedCluster,
    cwd: layout.home,
    lock,
  });
  if (!ok) {
    await discardUnfinished(layout);
    throw await failure(layout, 'create its database', errors);
  }
  await rename(layout.unfinishedCluster, layout.cluster);
}

async function discardUnfinished(layout: Layout): Promise<void> {
  await rm(layout.unfinishedCluster, { recursive: true, force: true });
}
