import { ADMINISTRATORS as access, type Route } from '../route.js';
import { addAlias, deleteAlias, loadSheet, loadSource, showAliases } from './aliases.js';
import { keepOldIdentifiers, showIdentifiers } from './identifiers.js';
import { PATHS } from './page.js';
import { showPresets, switchPreset } from './presets.js';
import { changeRules, showRules } from './rules.js';
import { clearReport, showReport, showTrial } from './upkeep.js';

/** A rule or an alias can send the site's visitors anywhere, so they are the administrators'. */
export const LINK_ROUTES: Route[] = [
  { method: 'get', path: PATHS.presets, access, menu: 'links.menu', handle: showPresets },
  { method: 'post', path: PATHS.presets, access, handle: switchPreset },
  { method: 'get', path: PATHS.aliases, access, handle: showAliases },
  { method: 'post', path: PATHS.aliases, access, handle: addAlias },
  { method: 'post', path: `${PATHS.aliases}/sheet`, access, takesFiles: true, handle: loadSheet },
  { method: 'post', path: `${PATHS.aliases}/source`, access, handle: loadSource },
  { method: 'post', path: `${PATHS.aliases}/delete`, access, handle: deleteAlias },
  { method: 'get', path: PATHS.rules, access, handle: showRules },
  { method: 'post', path: PATHS.rules, access, takesFiles: true, handle: changeRules },
  { method: 'get', path: PATHS.identifiers, access, handle: showIdentifiers },
  { method: 'post', path: PATHS.identifiers, access, handle: keepOldIdentifiers },
  { method: 'get', path: PATHS.test, access, handle: showTrial },
  { method: 'get', path: PATHS.report, access, handle: showReport },
  { method: 'post', path: `${PATHS.report}/clear`, access, handle: clearReport },
];
