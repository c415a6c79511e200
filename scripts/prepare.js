// npm runs this after `npm ci`, before `npm pack`, and in its own clone of a git dependency.
import { installIfNeeded, isWithinInstallation } from './dependencies.js';
import { buildIfNeeded, isBuilt } from './dist.js';

// Once it is built, `npm ci --omit=dev` is left without the compiler, as it asks.
if (!isWithinInstallation && !isBuilt()) {
  await installIfNeeded();
  await buildIfNeeded();
}
