import { existsSync, readFileSync } from 'node:fs';
import { runStep } from './processes.js';
import { fail, inProject } from './project.js';

const INSTALLING = 'LEGAJO_INSTALLING';

/** Whether this script runs as part of `installIfNeeded`, whose caller will do the building. */
export const isWithinInstallation = INSTALLING in process.env;

export async function installIfNeeded() {
  checkNodeVersion();
  if (isInstalled()) return;

  console.error('Installing the packages that Legajo needs…');
  // Unlike `npm ci`, this keeps what is already right, which a running server may be using.
  const flags = ['--no-save', '--include=dev', '--include=optional', '--no-audit', '--no-fund'];
  // The npm that runs this script hands its own options down.
  const overruled = ['--no-global', '--location=project', '--no-dry-run', '--no-json'];
  const env = { ...process.env, [INSTALLING]: '1' };
  if ((await npm(['install', ...flags, ...overruled], env)) !== 0) {
    fail('The packages could not be installed.');
  }
}

function checkNodeVersion() {
  const oldest = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    fail(`Legajo needs Node.js ${oldest} or later, and this is ${process.versions.node}.`);
  }
}

/** npm writes its own record of node_modules as the last step of an installation. */
function isInstalled() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(inProject(record))) return false;
  const installed = readJson(record).packages;

  return Object.entries(readJson('package-lock.json').packages).every(([folder, wanted]) => {
    if (folder === '') return true;
    if (!installed[folder]) return wanted.optional === true;
    return installed[folder].version === wanted.version && existsSync(inProject(folder));
  });
}

function npm(args, env) {
  const cli = process.env.npm_execpath;
  if (cli?.endsWith('npm-cli.js')) return runStep(process.execPath, [cli, ...args], { env });
  // On Windows npm is a batch file, which only a shell can run.
  return runStep(['npm', ...args].join(' '), [], { env, shell: true });
}

function readJson(file) {
  return JSON.parse(readFileSync(inProject(file), 'utf8'));
}
