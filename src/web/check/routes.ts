import type { Route } from '../route.js';

export const CHECK_ROUTES: readonly Route[] = [];
