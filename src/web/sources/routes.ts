import type { Route } from '../route.js';
import { newSourceRoutes } from './new-source.js';
import { runRoutes } from './run.js';
import { sourceRoutes } from './sources.js';

export const SOURCE_ROUTES: Route[] = [...newSourceRoutes, ...sourceRoutes, ...runRoutes];
