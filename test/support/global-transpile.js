import { mkdir, readdir, readFile, symlink, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const platform = path.join(root, 'src', 'platform');

/**
 * Writes the embedded cluster's code into a folder as JavaScript, for processes outside Jest, and
 * returns the URL of its entry. A type error elsewhere thus stops no test from running.
 */
export async function transpileCluster(folder) {
  const ts = createRequire(import.meta.url)('typescript');
  const compilerOptions = { target: 'es2023', module: 'esnext', verbatimModuleSyntax: true };
  const names = await readdir(path.join(platform, 'cluster'));
  const files = names.filter((name) => !name.endsWith('.d.ts')).map((name) => `cluster/${name}`);

  await mkdir(path.join(folder, 'cluster'), { recursive: true });
  await writeFile(path.join(folder, 'package.json'), '{ "type": "module" }');
  await symlink(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  for (const file of ['user-error.ts', 'system-error.ts', ...files]) {
    const source = await readFile(path.join(platform, file), 'utf8');
    const { outputText } = ts.transpileModule(source, { compilerOptions });
    await writeFile(path.join(folder, file.replace(/\.ts$/, '.js')), outputText);
  }
  return pathToFileURL(path.join(folder, 'cluster', 'cluster.js')).href;
}
