import { installIfNeeded } from './dependencies.js';
import { buildIfNeeded } from './dist.js';
import { stopWithNpm } from './processes.js';

stopWithNpm();
await installIfNeeded();
await buildIfNeeded();
