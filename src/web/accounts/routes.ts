import type { Route } from '../route.js';
import { loginRoutes } from './login.js';
import { setupRoutes } from './setup.js';

export const ACCOUNT_ROUTES: Route[] = [...loginRoutes, ...setupRoutes];
