import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { readDescriptions, writeDescriptions, writeEag } from '../../src/library/index.js';
import { packagePath } from '../../src/platform/paths.js';
import { VERSION } from '../../src/platform/version.js';
import { examplesFor } from '../library/examples.js';
import { startProgram } from '../support/command.js';
import { schemaFaults } from '../support/references.js';
import { numberedRecords, providersPerTest } from '../support/scripted-provider.js';

const INSTALLING_MS = 300_000;
const SAMPLE = packagePath('samples/local/gobernacion.xml');
const provide = providersPerTest();

let folder: string;
beforeAll(async () => (folder = await mkdtemp(path.join(tmpdir(), 'legajo-package-'))));
afterAll(() => rm(folder, { recursive: true, force: true }), INSTALLING_MS);

async function run(cwd: string, program: string, args: string[], variables = {}) {
  const env = { ...process.env, ...variables };
  try {
    return (await promisify(execFile)(program, args, { cwd, env, encoding: 'latin1' })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

async function install(project: string, ...args: string[]) {
  await mkdir(project);
  await writeFile(path.join(project, 'package.json'), '{ "type": "module" }');
  await run(project, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...args]);
}

/** As where npm is told to run no install script, which leaves PostgreSQL without its links. */
async function installTarballGlobally(prefix: string) {
  await run(packagePath('.'), 'npm', ['pack', '--pack-destination', folder]);
  const tarball = path.join(folder, `legajo-${VERSION}.tgz`);
  await install(prefix, '--global', '--prefix', prefix, '--ignore-scripts', tarball);
  return { command: 'bin/legajo', home: 'lib/node_modules/legajo' };
}

/** The repository holds the files as they are now, committed or not. */
async function installFromGit(project: string) {
  const repository = path.join(folder, 'repository');
  await run(folder, 'git', ['init', '--bare', repository]);
  const git = (...args: string[]) =>
    run(packagePath('.'), 'git', ['--git-dir', repository, '--work-tree', '.', ...args]);
  await git('add', '--all');
  await git('-c', 'user.name=Test', '-c', 'user.email=test@example.org', 'commit', '-m', 'Test');
  await install(project, `git+${pathToFileURL(repository)}`);
  return { command: 'node_modules/.bin/legajo', home: 'node_modules/legajo' };
}

async function filesIn(root: string) {
  const entries = await readdir(root, { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => path.relative(root, path.join(parentPath, name)))
    .filter((file) => !file.startsWith('node_modules'))
    .sort();
}

describe.each([
  ['tarball', installTarballGlobally],
  ['git', installFromGit],
])('installed from its %s', (name, installIn) => {
  let project: string;
  let installed: { command: string; home: string };
  beforeAll(async () => {
    project = path.join(folder, name);
    installed = await installIn(project);
  }, INSTALLING_MS);

  test('it holds what it needs, and nothing else', async () => {
    const data = 'docs locales migrations presets public samples schemas styles views'.split(' ');
    const within = async (top: string) =>
      (await filesIn(packagePath(top))).map((file) => `${top}/${file}`);
    const code = (await within('src'))
      .filter((file) => !file.endsWith('.d.ts'))
      .map((file) => file.replace(/^src(.*)\.ts$/, 'dist$1.js'));
    const others = (await Promise.all(data.map(within))).flat();

    const files = await filesIn(path.join(project, installed.home));
    expect(files.filter((file) => !/^dist\/(library|description)\/.*\.d\.ts$/.test(file))).toEqual(
      ['LICENSE', 'README.md', 'package.json', ...code, ...others].sort(),
    );
  });

  test(
    'it serves the demo, imports, harvests, searches and prints',
    async () => {
      const command = path.join(project, installed.command);
      const variables = { LEGAJO_DATA: path.join(project, 'data') };
      const legajo = (...args: string[]) => run(project, command, args, variables);
      const server = startProgram(command, ['serve', '--demo', '--port', '0'], variables);
      try {
        while (!server.output.stdout.includes('/oai')) {
          const ended = await Promise.race([once(server.child.stdout, 'data'), server.finished]);
          if ('status' in ended) throw new Error(ended.stderr);
        }
        const [, url] = /listening on (\S+)/.exec(server.output.stdout);
        const get = async (address: string, language = 'en') => {
          const response = await fetch(url + address, { headers: { 'accept-language': language } });
          expect([address, response.status]).toEqual([address, 200]);
          return response.text();
        };

        const source = await provide({ records: numberedRecords(12) });
        await writeFile(path.join(project, 'list.csv'), 'Título,Nivel\nCartas de Zurbarán,Fondo');
        const reports = await Promise.all([
          legajo('import', 'list.csv', '--json'),
          legajo('harvest', source.url, '--json'),
        ]);
        expect(reports.map((report) => JSON.parse(report).created)).toEqual([1, 12]);

        const page = await get('/search?q=zurbaran', 'es');
        expect(page).toMatch(/Buscar[^]*Cartas de/);
        expect(await get(/href="([^"]+\.css[^"]*)"/.exec(page)[1])).toContain('font-family');
        expect(await get('/icon.svg')).toContain('<svg');
        expect(await get('/oai?verb=ListRecords&metadataPrefix=ead3')).toContain('<archdesc');
        const { results } = JSON.parse(await get('/api/search?q=%22Record+12%22'));
        expect(results).toMatchObject([{ title: 'Record 12' }]);

        const [pdf, preset, version] = await Promise.all([
          legajo('export', results[0].id, '--format', 'pdf'),
          legajo('links', 'enable', 'atom'),
          legajo('--version'),
        ]);
        expect(pdf).toMatch(/^%PDF[^]*DejaVu/);
        expect([preset, version]).toEqual(['The preset atom is on.\n', `${VERSION}\n`]);
      } finally {
        server.child.kill('SIGTERM');
        await server.finished;
      }
    },
    INSTALLING_MS,
  );

  if (name !== 'git') return;

  test("the manual's examples compile in a strict project without Node's types", async () => {
    const types = `Archive Description Format Input ListOptions MetadataFormat OaiHeader OaiRecord
      OaiSet ReadOptions RecordOptions Repository RequestOptions Unit WriteOptions`.split(/\s+/);
    const programs = [
      ...examplesFor('').map((code) =>
        code.replace(/.*'node:fs.*/, 'declare const writeFile: any;'),
      ),
      `import type { ${types.join(', ')} } from 'legajo';
       // @ts-expect-error A title is text.
       export const unit: Unit = { id: '1', parentId: null, title: 1 };`,
    ];
    for (const [at, code] of programs.entries()) {
      await writeFile(path.join(project, `${at}.ts`), code);
    }
    const options = '--noEmit --strict --module nodenext --target es2022 --lib es2022,dom';
    const files = programs.map((_, at) => `${at}.ts`);
    const tsc = packagePath('node_modules/typescript/bin/tsc');
    expect(await run(project, process.execPath, [tsc, ...options.split(' '), ...files])).toBe('');
  });
});

test('the dependencies are the packages that the source loads, and name no registry', async () => {
  const read = (file: string) => readFile(packagePath(file), 'utf8');
  const files = await filesIn(packagePath('src'));
  const source = (await Promise.all(files.map((file) => read(`src/${file}`)))).join('\n');
  const loading =
    /(?:^(?:import(?! type)|export|\}).* from |(?<!path\.)\b(?:import|resolve)\()['`]((?:@[\w-]+\/)?[a-z][\w.-]*)['/]/gm;
  const loaded = new Set(Array.from(source.matchAll(loading), ([, name]) => name));
  const { dependencies } = JSON.parse(await read('package.json'));
  expect([...loaded].sort()).toEqual(Object.keys(dependencies));
  expect(await read('package-lock.json')).not.toContain('"resolved"');
});

test.each([
  ['ead', 'ead.xsd'],
  ['ead3', 'ead3.xsd'],
  ['dc', 'oai_dc.xsd'],
  ['mods', 'mods-3-5.xsd'],
])("the library's %s is valid, with no catalogue to link to", async (format, schema) => {
  const units = await readDescriptions(SAMPLE);
  const given = [format.startsWith('ead') ? units : units[0], { title: 'A' }];
  const documents = await Promise.all(given.map((one) => writeDescriptions(one, format)));
  expect(await schemaFaults(documents, schema)).toEqual([]);
});

test("the library's EAG is valid, from a name alone", async () => {
  expect(await schemaFaults([await writeEag({ name: 'A' })], 'eag_2012.xsd')).toEqual([]);
});
