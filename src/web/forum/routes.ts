import { ADMINISTRATORS, type Route } from '../route.js';
import { redirect } from '../visit.js';
import { boardRoutes } from './boards.js';
import { logRoutes } from './log.js';
import { memberRoutes } from './members.js';
import { moderationRoutes } from './moderation.js';
import { readingRoutes } from './reading.js';
import { reportRoutes } from './reports.js';
import { writingRoutes } from './writing.js';

/** Moderators need not be staff, so their pages are in the forum, and the admin menu leads there. */
const menuRoute: Route = {
  method: 'get',
  path: '/admin/forum',
  access: ADMINISTRATORS,
  menu: 'forum.title',
  handle(visit) {
    redirect(visit, '/forum/members');
    return Promise.resolve();
  },
};

export const FORUM_ROUTES = [
  menuRoute,
  ...readingRoutes,
  ...writingRoutes,
  ...reportRoutes,
  ...moderationRoutes,
  ...logRoutes,
  ...memberRoutes,
  ...boardRoutes,
].map((route): Route => ({ ...route, part: 'forum' }));
