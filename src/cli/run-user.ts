import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { archiveNamer, findArchiveIds } from '../accounts/archives.js';
import { recordDeed } from '../accounts/audit.js';
import { setPassword } from '../accounts/changes.js';
import { createUser, findUserByEmail, type Role } from '../accounts/users.js';
import { UserError } from '../platform/user-error.js';
import { print, tell } from './output.js';
import { withServices } from './services.js';

export interface AddFlags {
  role: Role;
  name?: string;
  archive?: string[];
}

export async function addUser(
  email: string,
  { role, name, archive = [] }: AddFlags,
): Promise<void> {
  const password = await readPassword();
  await withServices(async ({ services }) => {
    const archiveIds = await findArchiveIds(services.db, archive);
    const account = await createUser(services.db, { email, password, role, name, archiveIds });
    const deed = { actor: 'command', subject: { account } } as const;
    await recordDeed(services, { ...deed, action: `audit.accounts.created.${role}` });

    const archives = (await archiveNamer(services.db, [account]))(account);
    if (archives) {
      await recordDeed(services, {
        ...deed,
        action: 'audit.accounts.limited',
        details: { archives },
      });
    }
    print(`Created ${account.email} as ${role}${archives ? `, limited to ${archives}` : ''}.`);
  });
}

export async function replacePassword(email: string): Promise<void> {
  const password = await readPassword();
  await withServices(async ({ services }) => {
    const account = await findUserByEmail(services.db, email);
    if (!account) throw new UserError(`There is no account for ${email}.`);
    await setPassword(services.db, account.id, password);
    const action = 'audit.accounts.passwordSet';
    await recordDeed(services, { actor: 'command', action, subject: { account } });
    print(`Changed the password of ${account.email}.`);
    if (account.state === 'disabled' || account.state === 'unapproved') {
      tell(`The account is ${account.state}, and cannot log in until an administrator admits it.`);
    }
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
