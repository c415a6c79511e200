import { type Environment, readEnvironment } from '../platform/environment.js';
import { UserError } from '../platform/user-error.js';
import { LegajoError } from './error.js';

/** The same limits as the command's. `DATABASE_URL` and the like are the calling program's own. */
export function readSettings(): Environment {
  const own = Object.entries(process.env).filter(([name]) => name.startsWith('LEGAJO_'));
  try {
    return readEnvironment(Object.fromEntries(own));
  } catch (error) {
    throw error instanceof UserError ? new LegajoError('invalidArgument', error.message) : error;
  }
}
