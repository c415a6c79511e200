import { PRESETS, presetText } from '../../links/rules/presets.js';
import { readRuleText } from '../../links/rules/read.js';
import { readLinkSettings, saveRules } from '../../links/rules/store.js';
import { audit } from '../accounts/audit.js';
import { reasonFor } from '../refused.js';
import { redirect, type Visit } from '../visit.js';
import { PATHS, renderTab } from './page.js';

export async function showRules(visit: Visit, typed?: string, problem?: string): Promise<void> {
  const text = typed ?? (await readLinkSettings(visit.site.db)).text;
  const presets = PRESETS.map((name) => ({ name, text: presetText(name) }));
  await renderTab(visit, 'rules', { text, presets, problem });
}

/** A file takes the place of what was typed. */
export async function changeRules(visit: Visit): Promise<void> {
  const { site, form, uploads } = visit;
  let text = form.get('rules') ?? '';
  let count: number;
  try {
    if (uploads[0]) text = await readRuleText(uploads[0].path);
    count = await saveRules(site.db, text, site.oldLinks.home);
  } catch (error) {
    return showRules(visit, text, reasonFor(visit, error));
  }
  await site.oldLinks.freshResolver();
  const subject = { name: visit.t('links.rules.title'), path: PATHS.rules };
  await audit(visit, 'links.audit.savedRules', subject, { count });
  redirect(visit, PATHS.rules, { flash: 'links.done.savedRules' });
}
