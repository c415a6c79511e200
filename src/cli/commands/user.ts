import { type Command, Option } from 'commander';
import { SHORTEST_PASSWORD } from '../../accounts/passwords.js';
import { ROLES } from '../../accounts/users.js';
import { moreHelp } from '../help.js';
import { repeatable } from '../options.js';
import type { AddFlags } from '../run-user.js';

const PASSWORD_NOTE = `A password has at least ${SHORTEST_PASSWORD} characters.`;

const ADD_HELP = moreHelp({
  notes: [PASSWORD_NOTE],
  examples: [
    'legajo user add ana@example.org --role administrator',
    'legajo user add luis@example.org --role describer < password.txt',
  ],
  failure: 'the address is taken, or a value was refused',
});

const PASSWORD_HELP = moreHelp({
  notes: [PASSWORD_NOTE],
  examples: ['legajo user password ana@example.org'],
  failure: 'there is no such account, or the password was refused',
});

export function userCommand(program: Command): void {
  const user = program.command('user').description('manage accounts');
  user
    .command('add')
    .description('create an account; the password comes from a prompt or standard input')
    .argument('<email>', 'the address to log in with')
    .addOption(
      new Option('--role <role>', 'required: what it may do').choices(ROLES).makeOptionMandatory(),
    )
    .option('--name <name>', 'what other people see in place of the address')
    .option(
      '--archive <archive>',
      'limit an archivist or describer to this archive, by name or id; may be repeated',
      repeatable,
    )
    .addHelpText('after', ADD_HELP)
    .action(async (email: string, flags: AddFlags) => {
      await (await import('../run-user.js')).addUser(email, flags);
    });
  user
    .command('password')
    .description('set a new password, from a prompt or standard input, and end all sessions')
    .argument('<email>', "the account's address")
    .addHelpText('after', PASSWORD_HELP)
    .action(async (email: string) => (await import('../run-user.js')).replacePassword(email));
}
