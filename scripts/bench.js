import { installIfNeeded } from './dependencies.js';
import { buildIfNeeded } from './dist.js';
import { run, runStep, stopWithNpm } from './processes.js';
import { fail, inProject } from './project.js';

stopWithNpm();
await installIfNeeded();
await buildIfNeeded();

const tsc = inProject('node_modules', 'typescript', 'bin', 'tsc');
if ((await runStep(process.execPath, [tsc, '--project', inProject('bench')])) !== 0) {
  fail('The benchmark could not be built.');
}
const main = inProject('bench', 'dist', 'main.js');
process.exitCode = await run(process.execPath, [main, ...process.argv.slice(2)]);
