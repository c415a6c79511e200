import { readFileSync } from 'node:fs';
import { createProgram } from '../../src/cli/program.js';
import { readEnvironment } from '../../src/platform/environment.js';
import { packagePath } from '../../src/platform/paths.js';

const walk = (command) => [command, ...command.commands.flatMap(walk)];
const pathOf = (command) => (command.parent ? [...pathOf(command.parent), command.name()] : []);
const leaves = walk(createProgram())
  .filter(({ commands }) => commands.length === 0)
  .map((command) => [pathOf(command).join(' '), command]);

/** Parses a command line without doing its work. */
async function parse(line: string) {
  const result = { status: 0, printed: '', ran: undefined };
  const program = createProgram();
  const write = (text) => (result.printed += text);
  for (const command of walk(program)) {
    command.configureOutput({ writeOut: write, writeErr: write, getOutHelpWidth: () => 80 });
    if (command.commands.length > 0) continue;
    command.action(() => (result.ran = pathOf(command).join(' ')));
  }
  const words = line.replace(/ [<>] .*/, '').match(/"[^"]*"|\S+/g);
  await program.parseAsync(words, { from: 'user' }).catch((error) => {
    result.status = error.exitCode;
  });
  return result;
}

test.each(leaves)('the help of "%s" is complete, and its examples parse', async (name, command) => {
  for (const part of [...command.registeredArguments, ...command.options]) {
    expect([part.name(), part.description]).toEqual([part.name(), expect.stringMatching(/\w/)]);
  }
  const { status, printed } = await parse(`${name} --help`);
  expect(status).toBe(0);
  expect(printed).toMatch(/\nExamples:\n[^]+\nEnvironment:\n[^]+\nExit status:\n {2}0 .+\n {2}1 /);
  expect(printed.split('\n').filter((line) => line.length > 80)).toEqual([]);

  const examples = /\nExamples:\n([^]+?)\n\n/.exec(printed)[1].split('\n');
  for (const example of examples) {
    expect(await parse(example.replace('  legajo ', ''))).toMatchObject({ status: 0, ran: name });
  }
});

test('the main help names every variable that is read', async () => {
  const read = new Set(['PORT', 'LEGAJO_DEBUG']);
  readEnvironment(new Proxy({}, { get: (_, name: string) => void read.add(name) }));
  const { printed } = await parse('--help');
  expect(new Set(printed.match(/(?<=^ {2})[A-Z_]{4,}(?= )/gm))).toEqual(read);
});

test("--version prints the package's version", async () => {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  expect(await parse('--version')).toMatchObject({ status: 0, printed: `${version}\n` });
});

test('a second --set is refused, rather than taken in place of the first', async () => {
  const { ran, printed } = await parse('harvest http://127.0.0.1/oai --set a --set b');
  expect([ran, printed]).toEqual([undefined, expect.stringContaining('only once')]);
});

test('the released commands and flags are all still there', () => {
  const flags = leaves.map(([name, { options }]) => [name, options.map(({ long }) => long)]);
  const released = {
    serve: '--port --host --no-worker --demo',
    worker: '',
    import: '--draft --dry-run --archive --replace --new --json',
    export: '--format --public --lang',
    harvest: '--prefix --set --api-key --full --sweep --remap --accept-deletions --retries --json',
    check: '--prefix --api-key --json',
    'user add': '--role --name --archive',
    'user password': '',
    'links enable': '--host --under',
    'links disable': '',
    'links import': '--replace --dry-run --json',
    'links rules': '',
    'links test': '--form --json',
    'links keep-identifiers': '--prefix --retire --dry-run',
    capture:
      '--scope --exclude --depth --max-documents --max-bytes --max-seconds --delay --import --json',
    fixity: '--repair --adopt --json',
    backup: '',
    restore: '--force --dry-run',
  };
  for (const [name, list] of Object.entries(released)) {
    expect(flags).toContainEqual([name, expect.arrayContaining(list.match(/\S+/g) ?? [])]);
  }
});
