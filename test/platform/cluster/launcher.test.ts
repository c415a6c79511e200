import { spawnSync } from 'node:child_process';
import { chmod, chown, stat } from 'node:fs/promises';
import path from 'node:path';
import { findBinaries, programPath } from '../../../src/platform/cluster/binaries.js';
import { layoutOf } from '../../../src/platform/cluster/layout.js';
import { query } from '../../support/database.js';
import { pidFile, useCommands } from './commands.js';

const { newFolder, start } = useCommands();
const withoutUnshare = { PATH: path.join(path.sep, 'nowhere') };
const nobody = 65534;
const daemon = 1;
const withoutAccount = 54321;

// What root can do depends on the machine, and on where the checkout is.
const isRoot = process.getuid?.() === 0;
const postgres = programPath(await findBinaries(), 'postgres');
const hasNamespaces = isRoot && spawnSync('unshare', ['--user', 'true']).status === 0;
const canDrop = isRoot && spawnSync(postgres, ['-V'], { uid: nobody, gid: nobody }).status === 0;

const testIf = (condition: boolean) => (condition ? test : test.skip);

async function ownerOfServer(folder: string, env = {}) {
  const command = start(folder, env);
  await query(await command.url(), 'select 1');
  const { uid } = await stat(pidFile(folder));
  await command.leave();
  return uid;
}

describe('as root', () => {
  testIf(hasNamespaces)('a data folder under a private directory works', async () => {
    expect(await ownerOfServer(path.join(await newFolder(), 'data'))).toBe(0);
  });

  testIf(canDrop)('without namespaces, the cluster passes to an unprivileged user', async () => {
    const folder = await newFolder();
    await ownerOfServer(folder);

    expect(await ownerOfServer(folder, withoutUnshare)).toBe(nobody);
    expect(await ownerOfServer(folder)).toBe(nobody);
  });

  testIf(canDrop)("a cluster in a user's private folder belongs to that user", async () => {
    const home = await newFolder();
    await chown(home, daemon, daemon);
    const folder = path.join(home, 'data');

    expect(await ownerOfServer(folder)).toBe(daemon);
    expect((await stat(layoutOf(folder).password)).uid).toBe(daemon);
  });

  testIf(canDrop)('a folder whose owner has no account, as in a container, works', async () => {
    const volume = await newFolder();
    await chown(volume, withoutAccount, withoutAccount);
    await chmod(volume, 0o755);

    expect(await ownerOfServer(volume, withoutUnshare)).toBe(nobody);
  });

  testIf(isRoot)('without namespaces, a folder out of reach names the two ways out', async () => {
    const command = start(path.join(await newFolder(), 'data'), withoutUnshare);

    await expect(command.url()).rejects.toThrow(/not run as root.*LEGAJO_DATA.*DATABASE_URL/);
  });
});
