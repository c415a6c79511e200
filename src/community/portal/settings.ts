import { readSetting } from '../../platform/settings.js';
import { type Db, run, sql } from '../../platform/sql.js';
import type { Locale } from '../../platform/wording.js';

/** What the administrator can switch off, each on its own. */
export const PARTS = ['registration', 'news', 'forum'] as const;
export type Part = (typeof PARTS)[number];

export interface Logo {
  /** Its name in the file store. */
  name: string;
  sha256: string;
  width: number;
  height: number;
}

export interface PortalSettings extends Record<Part, boolean> {
  logo: Logo | null;
  /** In Markdown. */
  welcome: Partial<Record<Locale, string>>;
  /** The ids of descriptions, in order. Any of them may have stopped being public. */
  featured: string[];
}

export const DEFAULT_SETTINGS: PortalSettings = {
  registration: true,
  news: true,
  forum: true,
  logo: null,
  welcome: {},
  featured: [],
};

const SETTING = 'portal';

export async function readPortal(db: Db): Promise<PortalSettings> {
  return { ...DEFAULT_SETTINGS, ...(await readSetting<Partial<PortalSettings>>(db, SETTING)) };
}

/** Merged in one statement, so that two forms saved at once do not undo each other. */
export async function changePortal(db: Db, changes: Partial<PortalSettings>): Promise<void> {
  await run(
    db,
    sql`insert into settings (name, value) values (${SETTING}, ${JSON.stringify(changes)})
        on conflict (name) do update set value = settings.value || excluded.value`,
  );
}
