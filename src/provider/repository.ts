import { restampAll } from '../catalog/records.js';
import { isRepositoryIdentifier, oaiIdentifier } from '../oai/identifier.js';
import type { Environment } from '../platform/environment.js';
import { readSetting, settleSetting, writeSetting } from '../platform/settings.js';
import { type Db, oneRow, sql } from '../platform/sql.js';

/** What the administrator has said of the repository. */
export interface RepositorySettings {
  name?: string;
  adminEmails?: string[];
  identifier?: string;
  description?: string;
  rights?: string;
  pageSize?: number;
}

/** The same, with a value for all that the protocol needs. */
export interface Repository extends RepositorySettings {
  name: string;
  adminEmails: string[];
  pageSize: number;
  /** The domain name in every OAI identifier. */
  identifier: string;
  /** True once an identifier has gone out, after which `identifier` never changes. */
  isPinned: boolean;
}

export interface StoredRepository {
  settings: RepositorySettings | null;
  pinned: string | null;
  installation: string;
}

const SETTINGS = 'repository';
const PINNED_IDENTIFIER = 'pinnedIdentifier';
const SERVED_BASE_URL = 'servedBaseUrl';
const DEFAULT_PAGE_SIZE = 50;

export const DEFAULT_NAME = 'Legajo';

export const STORED_REPOSITORY = sql`
  select (select value from settings where name = ${SETTINGS}) as settings,
         (select value from settings where name = ${PINNED_IDENTIFIER}) as pinned,
         (select value from settings where name = 'installation') as installation`;

export async function loadRepository(db: Db, env: Environment): Promise<Repository> {
  return repositoryOf(await oneRow<StoredRepository>(db, STORED_REPOSITORY), env);
}

export function repositoryOf(stored: StoredRepository, env: Environment): Repository {
  const { settings, pinned, installation } = stored;
  const identifier = pinned ?? settings?.identifier ?? defaultIdentifier(env, installation);
  return {
    description: settings?.description,
    rights: settings?.rights,
    name: settings?.name ?? DEFAULT_NAME,
    adminEmails: settings?.adminEmails ?? [`admin@${identifier.toLowerCase()}`],
    pageSize: env.pageSize ?? settings?.pageSize ?? DEFAULT_PAGE_SIZE,
    identifier,
    isPinned: pinned !== null,
  };
}

function defaultIdentifier({ baseUrl }: Environment, installation: string): string {
  const host = baseUrl ? new URL(baseUrl).hostname : '';
  return isRepositoryIdentifier(host) ? host : `legajo-${installation}.invalid`;
}

export async function changeRepository(db: Db, changes: RepositorySettings): Promise<void> {
  const settings = await readSetting<RepositorySettings>(db, SETTINGS);
  await writeSetting(db, SETTINGS, { ...settings, ...changes });
}

/** Fixes the repository's identifier for good, unless another was fixed first. */
export async function pinIdentifier(db: Db, identifier: string): Promise<void> {
  await settleSetting(db, PINNED_IDENTIFIER, identifier);
}

/** What our identifiers start with, if any has gone out. */
export async function servedPrefix(db: Db): Promise<string | undefined> {
  const pinned = await readSetting<string>(db, PINNED_IDENTIFIER);
  return pinned && oaiIdentifier(pinned, '');
}

/** Records link to their pages, so a new public address is a change to every one that was served. */
export async function noteBaseUrl(db: Db, { baseUrl }: Environment): Promise<void> {
  if (baseUrl === undefined || baseUrl === (await readSetting<string>(db, SERVED_BASE_URL))) return;
  if (await readSetting<string>(db, PINNED_IDENTIFIER)) await restampAll(db);
  await writeSetting(db, SERVED_BASE_URL, baseUrl);
}
