// npm runs this after `npm ci`, before `npm pack`, and in its own clone of a git dependency.
import { installIfNeeded, isWithinInstallation } from './dependencies.js';
import { buildIfNeeded, isBuilt } from './dist.js';
import { fail } from './project.js';

const { _PACOTE_NO_PREPARE_: isClone, npm_config_global, npm_config_install_links } = process.env;

// npm would report success, and leave a link to the clone that it has deleted.
if (isClone && npm_config_global === 'true' && npm_config_install_links !== 'true') {
  fail('To install Legajo globally from git, add --install-links to the npm command.');
}

// Once it is built, `npm ci --omit=dev` is left without the compiler, as it asks.
if (!isWithinInstallation && !isBuilt()) {
  await installIfNeeded();
  await buildIfNeeded();
}
