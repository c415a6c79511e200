import { mayWorkIn } from '../accounts/limits.js';
import { mayUse } from './route.js';
import type { Visit } from './visit.js';

/** The menu's groups and their features, in order. A feature goes by the name of its wording file. */
export const MENU_GROUPS: Record<string, string[]> = {
  overview: ['admin'],
  holdings: ['editor', 'objects', 'imports', 'exports', 'archives'],
  harvesting: ['sources', 'check'],
  sharing: ['provider', 'links'],
  preservation: ['captures', 'fixity'],
  portal: ['portal', 'news', 'forum'],
  accounts: ['accounts', 'audit'],
};

export interface MenuEntry {
  path: string;
  /** The key of its label. */
  menu: string;
  group: string;
}

/** The admin pages that this visitor may open. */
export function adminMenuOf({ site, user }: Visit): MenuEntry[] {
  const open = site.routes.filter(
    ({ access, spansArchives }) =>
      mayUse(access, user?.role) && (!spansArchives || mayWorkIn(user, null)),
  );
  return Object.entries(MENU_GROUPS).flatMap(([group, features]) =>
    features.flatMap((feature) =>
      open.flatMap(({ path, menu }) =>
        menu?.startsWith(`${feature}.`) ? { path, menu, group } : [],
      ),
    ),
  );
}
