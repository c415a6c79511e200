import type { Role } from '../accounts/users.js';
import type { Part } from '../community/portal/settings.js';
import type { Visit } from './visit.js';

/** Who may use a route: anyone, anyone who has logged in, or these roles. */
export type Access = 'public' | 'user' | readonly Role[];

export const STAFF: Access = ['administrator', 'archivist', 'describer'];
export const ADMINISTRATORS: Access = ['administrator'];
export const ARCHIVISTS: Access = ['administrator', 'archivist'];

/** Routes are data, so that none can be added without saying who may use it. */
export interface Route {
  method: 'get' | 'post';
  path: string;
  access: Access;
  /** For programs, not browsers: its body is left unparsed and needs no CSRF token. */
  isProtocol?: true;
  /** Its form may hold files, which are received only once the visitor is admitted. */
  takesFiles?: true;
  /** It can reach any archive's descriptions, and so is closed to staff with limits. */
  spansArchives?: true;
  /** The part of the portal that it belongs to. While that is switched off, it answers 404. */
  part?: Part;
  /** The key of its label, if it belongs in the admin menu. */
  menu?: string;
  handle(visit: Visit): Promise<void>;
}

export function mayUse(access: Access, role: Role | undefined): boolean {
  if (access === 'public') return true;
  return role !== undefined && (access === 'user' || access.includes(role));
}
