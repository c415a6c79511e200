import { ADMINISTRATORS as access, type Route } from '../route.js';
import { adopt, changeSchedule, startCheck } from './actions.js';
import { checkPage, fixityPage } from './pages.js';

export const FIXITY_ROUTES: Route[] = [
  { method: 'get', path: '/admin/fixity', access, menu: 'fixity.menu', handle: fixityPage },
  { method: 'post', path: '/admin/fixity/checks', access, handle: startCheck },
  { method: 'get', path: '/admin/fixity/checks/:id', access, handle: checkPage },
  { method: 'post', path: '/admin/fixity/schedule', access, handle: changeSchedule },
  { method: 'post', path: '/admin/fixity/replicas/:id/adopt', access, handle: adopt },
];
