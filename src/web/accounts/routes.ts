import type { Route } from '../route.js';
import { accountRoutes } from './admin/account.js';
import { auditLogRoutes } from './admin/audit-log.js';
import { inviteRoutes } from './admin/invite.js';
import { listRoutes } from './admin/list.js';
import { choosePasswordRoutes } from './choose-password.js';
import { loginRoutes } from './login.js';
import { ownAccountRoutes } from './own-account.js';
import { registerRoutes } from './register.js';
import { resetRoutes } from './reset.js';
import { setupRoutes } from './setup.js';

/** `/admin/accounts/new` goes before `/admin/accounts/:id`. */
export const ACCOUNT_ROUTES: Route[] = [
  ...loginRoutes,
  ...setupRoutes,
  ...registerRoutes,
  ...resetRoutes,
  ...choosePasswordRoutes,
  ...ownAccountRoutes,
  ...listRoutes,
  ...inviteRoutes,
  ...accountRoutes,
  ...auditLogRoutes,
];
