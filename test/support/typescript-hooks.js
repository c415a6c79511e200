// Node's module hooks, with which it runs the tests and the source without a build.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { transform } from 'sucrase';

const TESTS = new URL('..', import.meta.url).href;

const isTypeScript = (url) => new URL(url).pathname.endsWith('.ts');

export function resolve(specifier, context, next) {
  const { parentURL } = context;
  if (specifier.startsWith('.') && parentURL && isTypeScript(parentURL)) {
    // TypeScript names a module by the file that it would be compiled to.
    const source = new URL(specifier.replace(/\.js$/, '.ts'), parentURL);
    if (source.href.startsWith(TESTS)) source.search = ownCopyFor(new URL(parentURL));
    if (existsSync(source)) return { url: source.href, shortCircuit: true };
  }
  return next(specifier, context);
}

/** Helpers are loaded anew for each test file, since they may keep counters, or its `test`. */
function ownCopyFor(parent) {
  return parent.search || parent.href.slice(TESTS.length);
}

/** Every line keeps its number, so stack traces need no source maps. */
export async function load(url, context, next) {
  if (!isTypeScript(url)) return next(url, context);
  const filePath = fileURLToPath(url);
  const { code } = transform(await readFile(filePath, 'utf8'), {
    filePath,
    transforms: ['typescript'],
    disableESTransforms: true,
    keepUnusedImports: true,
  });
  return { format: 'module', source: code, shortCircuit: true };
}
