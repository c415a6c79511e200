import { pathToFileURL } from 'node:url';
import { installIfNeeded } from './dependencies.js';
import { buildIfNeeded, entry } from './dist.js';
import { stopWithNpm } from './processes.js';

stopWithNpm();
await installIfNeeded();
await buildIfNeeded();

// The server runs in this very process, so that nothing stands between it and a signal.
process.argv = [process.execPath, entry, 'serve', ...process.argv.slice(2)];
await import(pathToFileURL(entry).href);
