import { tidyLine } from '../description/text.js';
import { Refusal } from '../platform/refusal.js';

export const LONGEST_NAME = 80;
/** RFC 5321, 4.5.3.1.3. */
const LONGEST_EMAIL = 254;

/** Leaves out the specials of RFC 5322, which could make one address read as another, or as two. */
const ATOM = String.raw`[^\s\p{C}@.<>()[\],;:\\"]+`;
const EMAIL = new RegExp(String.raw`^${ATOM}(\.${ATOM})*@${ATOM}(\.${ATOM})+$`, 'u');

export function normalEmail(email: string): string | undefined {
  const normal = email.trim().toLowerCase();
  return normal.length <= LONGEST_EMAIL && EMAIL.test(normal) ? normal : undefined;
}

export function checkedEmail(email: string): string {
  const normal = normalEmail(email);
  if (!normal) throw new Refusal('accounts.badEmail', { email: email.slice(0, LONGEST_EMAIL) });
  return normal;
}

/** The public sees it, so it may hold neither an address nor marks that reorder the text around. */
export function checkedName(typed: string): string {
  const name = tidyLine(typed.replace(/\p{Bidi_Control}/gu, ''));
  if (name.length > LONGEST_NAME) throw new Refusal('accounts.longName', { limit: LONGEST_NAME });
  if (name.includes('@')) throw new Refusal('accounts.addressInName');
  return /[\p{L}\p{N}]/u.test(name) ? name : '';
}

export function requiredName(typed: string): string {
  const name = checkedName(typed);
  if (!name) throw new Refusal('accounts.noName');
  return name;
}
