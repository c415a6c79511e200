import { createServer } from 'node:http';
import { createArchive } from '../catalog/archives/edit.js';
import { importPaths } from '../catalog/import/import-paths.js';
import { hasUnit } from '../catalog/walk.js';
import { harvestNow } from '../harvester/harvest.js';
import { changeSource } from '../harvester/manage.js';
import { registerSource } from '../harvester/register.js';
import { findSource } from '../harvester/sources.js';
import { openSchema } from '../platform/database.js';
import { packagePath } from '../platform/paths.js';
import type { Services } from '../platform/services.js';
import { readSetting, writeSetting } from '../platform/settings.js';
import { UserError } from '../platform/user-error.js';
import { changeRepository } from '../provider/repository.js';
import { createApp } from '../web/app.js';
import { DEMO_ARCHIVES } from './demo-archives.js';
import { close, listen } from './listen.js';
import { tell } from './output.js';
import type { Running } from './services.js';

const SETTING = 'demo';

interface DemoState {
  sourceId?: number;
}

/**
 * Loads the fictional samples. One archive is a second Legajo, on a port of its own, which the
 * first harvests as it would any repository. It runs until `close`.
 */
export async function prepareDemo({
  services,
  database,
}: Running): Promise<{ close(): Promise<void> }> {
  const { db, env } = services;
  const state = await readSetting<DemoState>(db, SETTING);
  if (!state && (await hasUnit(db))) {
    throw new UserError(
      'This catalogue holds descriptions, and the demo would add fictional ones. ' +
        'Unset LEGAJO_DATA and DATABASE_URL, or point them at an empty catalogue.',
    );
  }
  if (!state) {
    await writeSetting(db, SETTING, {});
    await describeArchives(services);
  }
  await load(services, 'local', 'Legajo demo (fictional archives)');

  const remote = {
    ...services,
    db: await openSchema(database, 'demo_remote'),
    env: { ...env, baseUrl: undefined },
  };
  const app = await createApp(remote);
  const server = createServer(app);
  async function stop(): Promise<void> {
    if (server.listening) await close(server);
    await app.finish();
    await remote.db.destroy();
  }

  try {
    await load(remote, 'remote', 'Repositorio del puerto (ficticio)');
    const url = `${await listen(server, '127.0.0.1', 0)}/oai`;
    await harvestRemote(services, url, state);
    return { close: stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function describeArchives({ db }: Services): Promise<void> {
  for (const [name, profile] of Object.entries(DEMO_ARCHIVES)) {
    await createArchive(db, { name, profile, isHidden: false });
  }
}

async function load({ db, env }: Services, folder: string, name: string): Promise<void> {
  await changeRepository(db, { name });
  await importPaths(db, [packagePath(`samples/${folder}`)], { fileBytes: env.limits.fileBytes });
}

async function harvestRemote(
  services: Services,
  url: string,
  state: DemoState = {},
): Promise<void> {
  const { db } = services;
  // The other Legajo has a new port at each start, and its source may have been removed.
  const known = await findSource(db, state.sourceId ?? 0);
  if (known) await changeSource(db, known.id, { url });
  const source = await registerSource(services, { url });
  await writeSetting(db, SETTING, { sourceId: source.id });
  const run = await harvestNow(services, source.id);
  tell(`The harvest of a fictional archive from ${url} is ${run.status}.`);
}
