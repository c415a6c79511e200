import { installIfNeeded } from './dependencies.js';
import { build } from './dist.js';
import { stopWithNpm } from './processes.js';

stopWithNpm();
await installIfNeeded();
await build();
