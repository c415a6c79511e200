import { type Placement, presetNamed, PRESETS } from '../../links/rules/presets.js';
import { disablePreset, enablePreset, readLinkSettings } from '../../links/rules/store.js';
import { audit } from '../accounts/audit.js';
import { reasonFor } from '../refused.js';
import { redirect, type Visit } from '../visit.js';
import { PATHS, renderTab } from './page.js';

export async function showPresets(
  visit: Visit,
  refused?: { problem: string; typed: Record<string, Placement> },
): Promise<void> {
  const stored = (await readLinkSettings(visit.site.db)).presets;
  const presets = PRESETS.map((name) => ({
    name,
    isOn: name in stored,
    ...(refused?.typed[name] ?? stored[name]),
  }));
  await renderTab(visit, 'presets', { presets, problem: refused?.problem });
}

export async function switchPreset(visit: Visit): Promise<void> {
  const { site, form } = visit;
  const name = form.get('preset') ?? '';
  const field = (part: string): string => form.get(`${name}-${part}`) ?? '';
  const placement = { host: field('host'), under: field('under') };
  const change = form.get('state') === 'off' ? 'disabled' : 'enabled';
  try {
    const preset = presetNamed(name);
    if (change === 'enabled') await enablePreset(site.db, preset, placement);
    else await disablePreset(site.db, preset);
  } catch (error) {
    return showPresets(visit, { problem: reasonFor(visit, error), typed: { [name]: placement } });
  }
  await site.oldLinks.freshResolver();
  await audit(visit, `links.audit.${change}`, { name, path: PATHS.presets });
  redirect(visit, PATHS.presets, { flash: `links.done.${change}` });
}
