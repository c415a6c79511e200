import type { Route } from '../route.js';
import { harvesterRoutes } from './harvester.js';
import { harvesterListRoutes } from './harvesters.js';
import { oaiRoutes } from './oai.js';
import { reportRoutes } from './reports.js';
import { repositoryRoutes } from './repository.js';
import { requestRoutes } from './requests.js';

export const PROVIDER_ROUTES: Route[] = [
  ...oaiRoutes,
  ...repositoryRoutes,
  ...harvesterListRoutes,
  ...harvesterRoutes,
  ...reportRoutes,
  ...requestRoutes,
];
