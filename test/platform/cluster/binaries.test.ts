import { execFileSync } from 'node:child_process';
import { mkdir, readlink, writeFile } from 'node:fs/promises';
import path from 'node:path';
import {
  findBinaries,
  postgresMajor,
  programPath,
  restoreLibraryLinks,
} from '../../../src/platform/cluster/binaries.js';
import { openDatabase } from '../../../src/platform/database.js';
import { readEnvironment } from '../../../src/platform/environment.js';
import { testOnPosix, useCommands } from './commands.js';

const { newFolder } = useCommands();

test('the installed PostgreSQL is of the major that clusters are checked against', async () => {
  const version = execFileSync(programPath(await findBinaries(), 'postgres'), ['--version']);

  expect(String(version)).toContain(`(PostgreSQL) ${postgresMajor}.`);
});

testOnPosix('library links that npm left out are made, by two commands at once too', async () => {
  const folder = await newFolder();
  const link = { source: 'native/lib/libpq.so.5.18', target: 'native/lib/libpq.so.5' };
  await mkdir(path.join(folder, 'native/lib'), { recursive: true });
  await writeFile(path.join(folder, link.source), '');
  await writeFile(path.join(folder, 'native/pg-symlinks.json'), JSON.stringify([link]));

  await Promise.all([restoreLibraryLinks(folder), restoreLibraryLinks(folder)]);

  expect(await readlink(path.join(folder, link.target))).toBe('libpq.so.5.18');
});

testOnPosix('a named folder of programs is used if it is whole and of the same major', async () => {
  const folder = await newFolder();
  await expect(findBinaries(folder)).rejects.toThrow('lacks initdb, pg_ctl, postgres');
  async function install(version: string) {
    for (const name of ['initdb', 'pg_ctl', 'postgres']) {
      const script = `#!/bin/sh\necho "${name} (PostgreSQL) ${version}"`;
      await writeFile(path.join(folder, name), script, { mode: 0o755 });
    }
  }

  await install('15.8 (Debian 15.8-0+deb12u1)');
  const env = readEnvironment({ LEGAJO_DATA: `${folder}/data`, LEGAJO_POSTGRES_PROGRAMS: folder });
  await expect(openDatabase(env, () => {})).rejects.toThrow('which holds PostgreSQL 15. Name');
  await install(`${postgresMajor}.1`);
  expect(await findBinaries(folder)).toBe(folder);
});
