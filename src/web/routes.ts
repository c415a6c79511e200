import { adminHomeRoutes } from './admin/home.js';
import { newSourceRoutes } from './admin/new-source.js';
import { runRoutes } from './admin/run.js';
import { sourceRoutes } from './admin/sources.js';
import { catalogApiRoutes } from './api/catalog.js';
import { healthRoutes } from './api/health.js';
import { oaiRoutes } from './api/oai.js';
import { archiveRoutes } from './pages/archives.js';
import { descriptionRoutes } from './pages/description.js';
import { homeRoutes } from './pages/home.js';
import { loginRoutes } from './pages/login.js';
import { searchRoutes } from './pages/search.js';
import { setupRoutes } from './pages/setup.js';
import type { Route } from './route.js';

export const ROUTES: readonly Route[] = [
  ...oaiRoutes,
  ...catalogApiRoutes,
  ...healthRoutes,

  ...homeRoutes,
  ...searchRoutes,
  ...descriptionRoutes,
  ...archiveRoutes,
  ...loginRoutes,
  ...setupRoutes,

  ...adminHomeRoutes,
  ...newSourceRoutes,
  ...sourceRoutes,
  ...runRoutes,
];
