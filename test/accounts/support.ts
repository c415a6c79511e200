import { addAccount } from '../support/accounts.js';
import { sessionOf, visitor } from '../support/forms.js';
import type { Legajo } from '../support/legajo.js';

export const HOUR = 3_600_000;
export const NEW_PASSWORD = 'another long password';

export const twice = (password: string) => ({ password, repeated: password });

export async function member(legajo: Legajo, role: string, name = role, more = {}) {
  const account = { email: `${name}@example.org`, name, role, ...more };
  return sessionOf(legajo, await addAccount(legajo.db, account));
}

export async function isLoggedIn(client) {
  return (await client.get('/account')).status === 200;
}

export async function logsIn(legajo: Legajo, email: string, password: string) {
  return (await visitor(legajo).post('/login', { email, password })).status === 303;
}

export function linkIn({ text }) {
  return /\/password\/[\w-]{32}/.exec(text)[0];
}

export function problemIn({ text }) {
  return /role="alert">([^<]*)/.exec(text)?.[1];
}
