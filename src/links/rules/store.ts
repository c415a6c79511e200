import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';
import { readSetting, writeSetting } from '../../platform/settings.js';
import { type Db, rows, run, sql } from '../../platform/sql.js';
import { tidyPath } from '../link.js';
import type { Home } from '../target.js';
import { checkRules, isHostName } from './check.js';
import { type Matcher, matcherOf } from './match.js';
import { type Placement, type Preset, presetRules, PRESETS } from './presets.js';
import { parseRules } from './read.js';
import type { SearchSite } from './rule.js';

/** The rules in force: the administrator's own, and then the presets'. */
export interface RuleSet {
  matchers: Matcher[];
  searchAt?: SearchSite;
}

export interface LinkSettings {
  /** As it was written, layout and all. */
  text: string;
  presets: Partial<Record<Preset, Placement>>;
}

const RULES = 'linkRules';
const settingOf = (preset: Preset): string => `linkPreset:${preset}`;

export async function readLinkSettings(db: Db): Promise<LinkSettings> {
  const presets = await rows<{ name: string; value: Placement }>(
    db,
    sql`select split_part(name, ':', 2) as name, value from settings
        where name = any(${PRESETS.map(settingOf)}) order by name`,
  );
  return {
    text: (await readSetting<string>(db, RULES)) ?? '',
    presets: Object.fromEntries(presets.map(({ name, value }) => [name, value])),
  };
}

/** Replaces the administrator's rules, and tells how many there are now. */
export async function saveRules(db: Db, text: string, home: Home): Promise<number> {
  const file = parseRules(text);
  checkRules(file, home);
  await writeSetting(db, RULES, text.trim());
  return file.rules.length;
}

export async function enablePreset(db: Db, preset: Preset, given: Placement = {}): Promise<void> {
  const host = given.host?.trim() || undefined;
  const under = tidyPath(given.under?.trim() ?? '');
  if (host && !isHostName(host))
    throw new Refusal('links.faults.host', { rule: preset, text: host });
  if (/[:?#\p{Cc}]/u.test(under)) throw new Refusal('links.refusals.folder', { text: given.under });
  await writeSetting(db, settingOf(preset), { host, under: under === '/' ? undefined : under });
}

export async function disablePreset(db: Db, preset: Preset): Promise<void> {
  await run(db, sql`delete from settings where name = ${settingOf(preset)}`);
}

function ruleSetOf({ text, presets }: LinkSettings): RuleSet {
  const { rules, searchAt } = parseRules(text);
  const preset = PRESETS.flatMap((name) => (presets[name] ? presetRules(name, presets[name]) : []));
  return { matchers: [...rules, ...preset].map(matcherOf), searchAt };
}

/** How long a change made through another process may take to show in this one. */
const KEPT_MS = 1000;

export interface RuleWatch {
  current(): Promise<RuleSet>;
  forget(): void;
}

/** Reads the settings at most once a second, and parses them only when they have changed. */
export function watchRules({ db, now }: Services): RuleWatch {
  let kept: { readAt: number; rules: Promise<RuleSet> } | undefined;
  let parsed: { from: string; rules: RuleSet } | undefined;

  async function read(): Promise<RuleSet> {
    const settings = await readLinkSettings(db);
    const from = JSON.stringify(settings);
    if (parsed?.from !== from) parsed = { from, rules: ruleSetOf(settings) };
    return parsed.rules;
  }

  return {
    current() {
      const time = now().getTime();
      if (!kept || Math.abs(time - kept.readAt) >= KEPT_MS) kept = { readAt: time, rules: read() };
      return kept.rules;
    },
    forget() {
      kept = undefined;
    },
  };
}
