import { underEditingRules } from '../editor/requested.js';
import type { Route } from '../route.js';
import { contentRoutes } from './content.js';
import { editRoutes } from './edit.js';
import { findRoutes } from './find.js';
import { importRoutes } from './import.js';
import { publishRoutes } from './publish.js';
import { replayRoutes } from './replay.js';
import { siteRoutes } from './sites.js';
import { versionRoutes } from './version.js';

/** The fixed paths go before `/admin/captures/:id`. */
export const CAPTURE_ROUTES: Route[] = [
  ...findRoutes,
  ...replayRoutes,
  ...contentRoutes,
  ...editRoutes,
  ...importRoutes,
  ...siteRoutes,
  ...versionRoutes,
  ...publishRoutes.map(underEditingRules),
];
