import { installIfNeeded } from './dependencies.js';
import { buildIfNeeded } from './dist.js';
import { run, stopWithNpm } from './processes.js';
import { inProject } from './project.js';

const [project, ...args] = process.argv.slice(2);

stopWithNpm();
await installIfNeeded();
await buildIfNeeded();

process.exitCode = await run(process.execPath, [
  // Memory is traded for less time spent collecting garbage.
  '--max-semi-space-size=64',
  inProject('node_modules', 'jest', 'bin', 'jest.js'),
  // Before the option below, which would take a path for the name of another project.
  ...args,
  '--selectProjects',
  project,
]);
