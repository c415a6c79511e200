import { Ajv, type SchemaObject, type ValidateFunction } from 'ajv';
import { knownMigrations } from '../../platform/migrate.js';
import { UserError } from '../../platform/user-error.js';
import { VERSION } from '../../platform/version.js';
import { contentOf, DamagedBackup, type Entry } from './archive.js';
import type { Holdings } from './holdings.js';
import type { SavedJob } from './jobs.js';
import type { Sequence, Table } from './tables.js';

export const MANIFEST = 'legajo-backup.json';
export const SUMMARY = 'summary.json';

/** Of the container. A change to the database is a migration, and needs no new format. */
export const FORMAT = 1;

/** The first entry: all that is needed to read the rest. */
export interface Manifest extends Holdings {
  format: number;
  release: string;
  madeAt: string;
  migrations: string[];
  tables: Table[];
  sequences: Sequence[];
  jobs: SavedJob[];
}

/** The last before the seal: what is known only at the end. */
export interface Summary {
  files: number;
  /** Stored files of which there was no good copy. */
  lostFiles: number;
}

const text = { type: 'string' };
const count = { type: 'integer', minimum: 0 };
const listOf = (items: SchemaObject): SchemaObject => ({ type: 'array', items });
const objectOf = (properties: Record<string, SchemaObject>): SchemaObject => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
});

const ajv = new Ajv();

/** Every format will begin with these two, whatever else it changes. */
const hasHeading = ajv.compile<Pick<Manifest, 'format' | 'release'>>(
  objectOf({ format: count, release: text }),
);

const isManifest = ajv.compile<Manifest>(
  objectOf({
    madeAt: { type: 'string', pattern: '^\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z$' },
    descriptions: count,
    accounts: count,
    migrations: listOf(text),
    tables: listOf(objectOf({ name: text, columns: listOf(text) })),
    sequences: listOf(objectOf({ name: text, value: text })),
    jobs: listOf(objectOf({ task: text, payload: {} })),
  }),
);

const isSummary = ajv.compile<Summary>(objectOf({ files: count, lostFiles: count }));

export async function readManifest(entry: Entry): Promise<Manifest> {
  const json = await jsonOf(entry);
  const { format, release } = checked(entry, hasHeading, json);
  if (format > FORMAT) throw fromLaterRelease(release);
  return checked(entry, isManifest, json);
}

export async function readSummary(entry: Entry): Promise<Summary> {
  return checked(entry, isSummary, await jsonOf(entry));
}

export async function refuseLaterRelease({ release, migrations }: Manifest): Promise<void> {
  const known = await knownMigrations();
  const isLater = release.localeCompare(VERSION, 'en', { numeric: true }) > 0;
  if (isLater || migrations.some((name) => !known.includes(name))) throw fromLaterRelease(release);
}

function fromLaterRelease(release: string): UserError {
  return new UserError(
    `The backup was made by a newer release of Legajo (${release}) than this one (${VERSION}). ` +
      'Upgrade Legajo, and restore it then. Nothing was changed.',
  );
}

async function jsonOf(entry: Entry): Promise<unknown> {
  const content = await contentOf(entry);
  try {
    return JSON.parse(String(content));
  } catch {
    throw new DamagedBackup(`its entry ${entry.name} is not JSON`);
  }
}

function checked<Value>({ name }: Entry, isValid: ValidateFunction<Value>, json: unknown): Value {
  if (isValid(json)) return json;
  throw new DamagedBackup(ajv.errorsText(isValid.errors, { dataVar: name }));
}
