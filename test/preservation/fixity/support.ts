import { readdir, readFile, rm, truncate, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { incomingPath, keepFile, storedPath } from '../../../src/platform/files/store.js';
import { allFindings } from '../../../src/preservation/fixity/findings.js';
import { replicate } from '../../../src/preservation/fixity/replicate.js';
import { checkNow } from '../../../src/preservation/fixity/run-check.js';
import type { Legajo } from '../../support/legajo.js';

export const DAMAGES = {
  async 'a flipped bit'(file) {
    const content = await readFile(file);
    content[3] ^= 1;
    await writeFile(file, content);
  },
  'a deleted file': (file) => rm(file),
  'a truncated file': (file) => truncate(file, 5),
};

export const contentOf = (name) => `The content of ${name}`;

export async function filesIn(folder) {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch(() => []);
  return entries
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .sort();
}

let stores = 0;

/** Gives a Legajo an empty store and two new replicas, `a` and `b`. */
export async function freshStore(legajo: Legajo) {
  const { db, services } = legajo;
  await db.raw(`delete from stored_files; delete from replicas; delete from fixity_checks;
                delete from settings where name = 'fixity'`);
  legajo.clock.offsetMs = 0;
  const root = path.join(legajo.folder, `store-${++stores}`);
  const [main, a, b] = ['main', 'a', 'b'].map((name) => path.join(root, name));
  Object.assign(services.env, { dataFolder: main, replicas: [a, b] });

  async function findingsOf({ id }) {
    const findings = [];
    for await (const finding of allFindings(db, id)) findings.push(finding);
    return findings;
  }

  return {
    main,
    a,
    b,
    root,
    at: (dataFolder, name) => storedPath({ dataFolder }, name),
    async keep(...names) {
      for (const name of names) {
        const file = await incomingPath(services.env);
        await writeFile(file, contentOf(name));
        await keepFile(db, services.env, file, () => name);
      }
    },
    /** What the command does. */
    async check(repairs = false) {
      await replicate(services);
      const check = await checkNow(services, { repairs });
      return { ...check, findings: await findingsOf(check) };
    },
  };
}
