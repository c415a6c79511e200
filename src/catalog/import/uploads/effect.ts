import { hash } from 'node:crypto';
import { digest } from '../../../platform/digest.js';
import { type Db, rows, sql } from '../../../platform/sql.js';
import type { Counts, Status } from '../../unit.js';
import type { ImportedFile, Sample, Sampled, Scope } from '../options.js';

/** What an import does, or would do. */
export interface Effect extends Counts, Pick<ImportedFile, 'kind' | 'id' | 'title'> {
  /** Of the changed descriptions, those that become published, and those that cease to be. */
  published: number;
  unpublished: number;
  /** The same for two runs of a file only if they overwrite the same versions of the same units. */
  fingerprint: string;
}

export interface Listed extends Sampled {
  /** What differs in a changed one: keys of a description, `status`, `place` or `internal`. */
  differences?: string[];
}

export type ListedSample = Record<keyof Sample, Listed[]>;

/** Follows what one run overwrites, in constant memory. */
export class EffectMeter {
  private published = 0;
  private unpublished = 0;
  /** A sum, since the order of deletions is the database's choice. */
  private overwritten = 0n;

  note(old: { id: string; digest: string; status: Status }, status?: Status): void {
    this.overwritten += BigInt(`0x${hash('sha256', `${old.id} ${old.digest} ${status}`)}`);
    if (status === undefined || status === old.status) return;
    if (status === 'published') this.published++;
    if (old.status === 'published') this.unpublished++;
  }

  effectOf(file: ImportedFile, scope: Scope): Effect {
    const { kind, id, title, created, updated, unchanged, deleted, notices } = file;
    const { published, unpublished, overwritten } = this;
    const counts = { created, updated, unchanged, deleted, published, unpublished };
    const warnings = notices.map(({ key }) => key).sort();
    const fingerprint = digest(counts, String(overwritten), warnings, scope.draftsOnly ?? false);
    return { kind, id, title, ...counts, fingerprint };
  }
}

/** Compares the sample's changed units in the import's own transaction and outside it. */
export async function withDifferences(
  { before, after }: { before: Db; after: Db },
  sample: Sample,
): Promise<ListedSample> {
  const ids = sample.updated.map(({ id }) => id);
  const [old, current] = [await partsOf(before, ids), await partsOf(after, ids)];
  const updated = sample.updated.map((unit) => {
    const [a = {}, b = {}] = [old.get(unit.id), current.get(unit.id)];
    const differences = Object.keys({ ...a, ...b }).filter((key) => a[key] !== b[key]);
    return { ...unit, differences };
  });
  return { ...sample, updated };
}

type Parts = Record<string, string>;

/** A digest of each part of each unit. */
async function partsOf(db: Db, ids: string[]): Promise<Map<string, Parts>> {
  const found = await rows<{ id: string; parts: Parts }>(
    db,
    sql`select id, (
          select jsonb_object_agg(key, jsonb_hash_extended(value, 0)::text)
          from jsonb_each(description || jsonb_build_object(
            'status', status, 'place', array[parent_id, position], 'internal', internal
          ))
        ) as parts
        from units where id = any(${ids})`,
  );
  return new Map(found.map(({ id, parts }) => [id, parts]));
}
