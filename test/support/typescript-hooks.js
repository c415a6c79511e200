// Node's module hooks, with which it runs the tests and the source without a build.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { transform } from 'sucrase';

/** TypeScript names a module by the file that it would be compiled to. */
export function resolve(specifier, context, next) {
  if (context.parentURL?.endsWith('.ts') && specifier.startsWith('.')) {
    const source = new URL(specifier.replace(/\.js$/, '.ts'), context.parentURL);
    if (existsSync(source)) return { url: source.href, shortCircuit: true };
  }
  return next(specifier, context);
}

/** Every line keeps its number, so stack traces need no source maps. */
export async function load(url, context, next) {
  if (!url.endsWith('.ts')) return next(url, context);
  const filePath = fileURLToPath(url);
  const { code } = transform(await readFile(filePath, 'utf8'), {
    filePath,
    transforms: ['typescript'],
    disableESTransforms: true,
    keepUnusedImports: true,
  });
  return { format: 'module', source: code, shortCircuit: true };
}
