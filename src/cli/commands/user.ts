import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { type Command, Option } from 'commander';
import { createUser, type Role, ROLES } from '../../accounts/users.js';
import { print } from '../output.js';
import { withServices } from '../services.js';

export function userCommand(program: Command): void {
  program
    .command('user')
    .description('manage accounts')
    .command('add')
    .description('create an account; the password comes from a prompt or standard input')
    .argument('<email>')
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).makeOptionMandatory())
    .action(addUser);
}

async function addUser(email: string, { role }: { role: Role }): Promise<void> {
  const password = await readPassword();
  await withServices(async ({ services }) => {
    const user = await createUser(services.db, { email, password, role });
    print(`Created ${user.email} as ${user.role}.`);
  });
}

async function readPassword(): Promise<string> {
  const terminal = process.stdin.isTTY;
  if (terminal) process.stderr.write('Password: ');
  const noEcho = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: noEcho, terminal });
  const first = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (terminal) process.stderr.write('\n');
  return first.done ? '' : first.value;
}
