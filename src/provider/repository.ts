import { restampAll } from '../catalog/records.js';
import { isRepositoryIdentifier } from '../oai/identifier.js';
import type { Environment } from '../platform/environment.js';
import { installationId, readSetting, settleSetting, writeSetting } from '../platform/settings.js';
import type { Db } from '../platform/sql.js';

/** What the administrator has said of the repository. */
export interface RepositorySettings {
  name?: string;
  adminEmails?: string[];
  pageSize?: number;
}

/** The same, with a value for all that was left unsaid. */
export interface Repository {
  name: string;
  adminEmails: string[];
  pageSize: number;
  /** The domain name in every OAI identifier. */
  identifier: string;
  /** True once an identifier has gone out, after which `identifier` never changes. */
  isPinned: boolean;
}

const SETTINGS = 'repository';
const PINNED_IDENTIFIER = 'pinnedIdentifier';
const SERVED_BASE_URL = 'servedBaseUrl';
const DEFAULT_PAGE_SIZE = 50;

export async function loadRepository(db: Db, env: Environment): Promise<Repository> {
  const settings = await readSetting<RepositorySettings>(db, SETTINGS);
  const pinned = await readSetting<string>(db, PINNED_IDENTIFIER);
  const identifier = pinned ?? (await defaultIdentifier(db, env));
  return {
    name: settings?.name ?? 'Legajo',
    adminEmails: settings?.adminEmails ?? [`admin@${identifier.toLowerCase()}`],
    pageSize: env.pageSize ?? settings?.pageSize ?? DEFAULT_PAGE_SIZE,
    identifier,
    isPinned: pinned !== undefined,
  };
}

async function defaultIdentifier(db: Db, { baseUrl }: Environment): Promise<string> {
  const host = baseUrl ? new URL(baseUrl).hostname : '';
  return isRepositoryIdentifier(host) ? host : `legajo-${await installationId(db)}.invalid`;
}

export async function changeRepository(db: Db, changes: RepositorySettings): Promise<void> {
  const settings = await readSetting<RepositorySettings>(db, SETTINGS);
  await writeSetting(db, SETTINGS, { ...settings, ...changes });
}

export async function pinIdentifier(db: Db, repository: Repository): Promise<Repository> {
  const identifier = await settleSetting(db, PINNED_IDENTIFIER, repository.identifier);
  return { ...repository, identifier, isPinned: true };
}

/** Records link to their pages, so a new public address is a change to every one that was served. */
export async function noteBaseUrl(db: Db, { baseUrl }: Environment): Promise<void> {
  if (baseUrl === undefined || baseUrl === (await readSetting<string>(db, SERVED_BASE_URL))) return;
  if (await readSetting<string>(db, PINNED_IDENTIFIER)) await restampAll(db);
  await writeSetting(db, SERVED_BASE_URL, baseUrl);
}
