import type { Route } from '../route.js';
import { addRoutes } from './add.js';
import { changeRoutes } from './carry-out.js';
import { deleteRoutes } from './delete.js';
import { editRoutes } from './edit.js';
import { historyRoutes } from './history.js';
import { listRoutes } from './lists.js';
import { moveRoutes } from './move.js';
import { underEditingRules } from './requested.js';
import { statusRoutes } from './status.js';
import { unitRoutes } from './unit.js';

/** `unitRoutes` come last, or "new" and "deleted" would be taken for ids. */
export const EDITOR_ROUTES: Route[] = [
  ...listRoutes,
  ...addRoutes,
  ...editRoutes,
  ...statusRoutes,
  ...moveRoutes,
  ...deleteRoutes,
  ...historyRoutes,
  ...changeRoutes,
  ...unitRoutes,
].map(underEditingRules);
