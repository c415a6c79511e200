import { findUser, type User } from '../../../accounts/users.js';
import { found } from '../../http-error.js';
import { ADMINISTRATORS, type Route } from '../../route.js';
import { numberParameter, type Visit } from '../../visit.js';

export const ACCOUNTS_PATH = '/admin/accounts';

export function pathOf({ id }: User): string {
  return `${ACCOUNTS_PATH}/${id}`;
}

/** A route under the page of one account. */
export function accountRoute(
  method: Route['method'],
  path: string,
  action: (visit: Visit, account: User) => Promise<void>,
): Route {
  return {
    method,
    path: `${ACCOUNTS_PATH}/:id${path}`,
    access: ADMINISTRATORS,
    handle: async (visit) =>
      action(visit, found(await findUser(visit.site.db, numberParameter(visit, 'id')))),
  };
}
