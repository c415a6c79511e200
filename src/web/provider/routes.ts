import type { Route } from '../route.js';
import { oaiRoutes } from './oai.js';

export const PROVIDER_ROUTES: Route[] = [...oaiRoutes];
