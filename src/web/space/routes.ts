import type { Route } from '../route.js';
import { readingRoutes } from './reading.js';
import { referenceRoutes } from './references.js';
import { savedSearchRoutes } from './searches.js';
import { topicRoutes } from './topics.js';
import { unsubscribeRoutes } from './unsubscribe.js';

export const SPACE_ROUTES: Route[] = [
  ...topicRoutes,
  ...readingRoutes,
  ...referenceRoutes,
  ...savedSearchRoutes,
  ...unsubscribeRoutes,
];
