import { readFileSync } from 'node:fs';
import { packagePath } from '../../platform/paths.js';
import { Refusal } from '../../platform/refusal.js';
import { parseRules } from './read.js';
import { listOf, type Rule } from './rule.js';

export const PRESETS = ['atom', 'archivesspace', 'dspace', 'alejandria'] as const;
export type Preset = (typeof PRESETS)[number];

/** Where the old system was, if not at the root of any host. */
export interface Placement {
  host?: string;
  under?: string;
}

export function presetNamed(name: string): Preset {
  const preset = PRESETS.find((known) => known === name.toLowerCase());
  if (preset) return preset;
  throw new Refusal('links.refusals.noPreset', { name, known: PRESETS.join(', ') });
}

export function presetText(preset: Preset): string {
  return readFileSync(packagePath(`presets/${preset}.json`), 'utf8');
}

export function presetRules(preset: Preset, { host, under }: Placement): Rule[] {
  return parseRules(presetText(preset)).rules.map((rule) => ({
    ...rule,
    name: `${preset}: ${rule.name}`,
    host,
    under: under ? ['', ...listOf(rule.under)].map((folder) => under + folder) : rule.under,
  }));
}
