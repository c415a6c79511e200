import type { Route } from '../route.js';
import { actionRoutes } from './actions.js';
import { reportRoutes } from './report.js';
import { uploadRoutes } from './upload.js';

export const IMPORT_ROUTES: Route[] = [...uploadRoutes, ...reportRoutes, ...actionRoutes];
