// Jest would load the whole program anew for each test file, in a sandbox that also slows it. This
// hands Jest's own runner Node's modules and globals instead, so that a worker loads them once.
// Unlike jest-light-runner, it keeps time limits and the report of uncaught errors.
import asyncHooks from 'node:async_hooks';
import { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import circus from 'jest-circus/runner';

register('./typescript-hooks.js', import.meta.url);

const require = createRequire(import.meta.url);
const nothing = () => undefined;

const TIME_LIMIT = Symbol.for('TEST_TIMEOUT_SYMBOL');
const STATE_OF_A_FILE = ['JEST_STATE_SYMBOL', 'EVENT_HANDLERS', TIME_LIMIT.description];

globalThis.jest = { setTimeout: (ms) => void (globalThis[TIME_LIMIT] = ms) };

const runtime = {
  requireInternalModule: requireFreshCircus,
  requireModule: require,
  unstable_shouldLoadAsEsm: () => true,
  unstable_importModule: (file) => import(pathToFileURL(file).href),
  setGlobalsForRuntime: nothing,
  enterTestCode: nothing,
  leaveTestCode: nothing,
};

/** It keeps a file's tests and listeners in globals, and expects those to be new each time. */
function requireFreshCircus(file) {
  for (const key of Object.getOwnPropertySymbols(globalThis)) {
    if (STATE_OF_A_FILE.includes(key.description)) delete globalThis[key];
  }
  delete require.cache[file];
  return withoutAsyncTracking(() => require(file));
}

/**
 * Jest follows every promise, to tell which test threw an uncaught error. That slows all of them,
 * and more with each file. Without it, such an error fails the file.
 */
function withoutAsyncTracking(load) {
  const { AsyncLocalStorage } = asyncHooks;
  asyncHooks.AsyncLocalStorage = class {
    run = (_store, work) => work();
    getStore = nothing;
  };
  try {
    return load();
  } finally {
    asyncHooks.AsyncLocalStorage = AsyncLocalStorage;
  }
}

export default function runFile(globalConfig, config, _sandbox, _runtime, file, report) {
  return circus.default(globalConfig, config, { global: globalThis }, runtime, file, report);
}
