import type { Route } from '../route.js';
import { staffExportRoutes } from './admin.js';
import { archiveExportRoutes } from './archive.js';

export const EXPORT_ROUTES: Route[] = [...staffExportRoutes, ...archiveExportRoutes];
