import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { runStep } from './processes.js';
import { fail, inProject } from './project.js';

export const entry = inProject('dist', 'cli', 'main.js');

const dist = inProject('dist');
const stagingPrefix = '.building-';
const longestBuildMs = 60 * 60 * 1000;
const stamp = path.join(dist, '.sources');

/** Whether dist is whole, and was built from these very sources. */
export function isBuilt() {
  return fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === stampFor(sourcesDigest());
}

/** Compiles aside, so that dist stays whole for a running process, and when the build fails. */
export async function buildIfNeeded() {
  if (isBuilt()) return;
  console.error('Building Legajo…');
  const sources = sourcesDigest();
  const staging = makeStaging();
  const tsc = inProject('node_modules', 'typescript', 'bin', 'tsc');
  // `npm run lint` checks the types. Doing it here too would double the time of every first start.
  const flags = ['--noCheck', '--outDir', staging];
  const compiled = (await runStep(process.execPath, [tsc, ...flags])) === 0;
  if (compiled) {
    fs.chmodSync(path.join(staging, path.relative(dist, entry)), 0o755);
    replaceDist(staging);
    fs.writeFileSync(stamp, stampFor(sources));
  }
  fs.rmSync(staging, { recursive: true, force: true });
  if (!compiled) fail('Legajo could not be built.');
}

/** Contents are compared, as dates miss a deleted file or one put back from an older copy. */
function sourcesDigest() {
  const sources = filesIn(inProject('src')).map((file) => path.join('src', file));
  const hash = createHash('sha256');
  for (const file of ['tsconfig.json', 'package-lock.json', ...sources]) {
    hash.update(`${file}\0`).update(fs.readFileSync(inProject(file)));
  }
  return hash.digest('hex');
}

/** With the names of what was built, so that the loss of any is noticed. */
function stampFor(sources) {
  const built = fs.readdirSync(dist).filter((name) => !name.startsWith('.'));
  const files = built.flatMap((name) =>
    fs.statSync(path.join(dist, name)).isDirectory() ? filesIn(path.join(dist, name)) : name,
  );
  return [sources, ...files].join('\n');
}

function makeStaging() {
  try {
    fs.mkdirSync(dist, { recursive: true });
    return fs.mkdtempSync(path.join(dist, stagingPrefix));
  } catch (error) {
    fail(`Legajo has to be built, and its folder cannot be written to: ${error.message}`);
  }
}

/** File by file, each in one step. */
function replaceDist(staging) {
  fs.rmSync(stamp, { force: true });
  for (const name of fs.readdirSync(dist)) removeStale(name, staging);
  for (const file of filesIn(staging)) {
    fs.mkdirSync(path.dirname(path.join(dist, file)), { recursive: true });
    fs.renameSync(path.join(staging, file), path.join(dist, file));
  }
}

function removeStale(name, staging) {
  const file = path.join(dist, name);
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) return;
  // This build's own folder, or that of another that may be going on.
  if (name.startsWith(stagingPrefix) && Date.now() - stats.mtimeMs < longestBuildMs) return;

  if (!fs.existsSync(path.join(staging, name))) {
    fs.rmSync(file, { recursive: true, force: true });
  } else if (stats.isDirectory()) {
    for (const child of fs.readdirSync(file)) removeStale(path.join(name, child), staging);
  }
}

function filesIn(folder) {
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((item) => item.isFile())
    .map((item) => path.relative(folder, path.join(item.parentPath, item.name)))
    .sort();
}
