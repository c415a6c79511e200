import { spanningArchives } from '../accounts/limits.js';
import type { Route } from '../route.js';
import { addManyRoutes } from './add-many.js';
import { dashboardRoutes } from './dashboard.js';
import { editRoutes } from './edit.js';
import { recordRoutes } from './records.js';
import { runRoutes } from './run.js';
import { sourceRoutes } from './source.js';

/** The fixed paths go before `/admin/sources/:id`. */
export const SOURCE_ROUTES: Route[] = [
  ...dashboardRoutes,
  ...addManyRoutes,
  ...editRoutes,
  ...sourceRoutes,
  ...recordRoutes,
  ...runRoutes,
].map(spanningArchives);
