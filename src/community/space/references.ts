import { findPlacedUnits, type PlacedUnit } from '../../catalog/browse.js';
import type { Slice } from '../../catalog/search/criteria.js';
import { type Db, firstRow, oneRow, rows, type Sql, sql } from '../../platform/sql.js';
import type { Topic } from './topics.js';

/** A description, as it is kept in a topic. */
export interface Reference {
  id: number;
  topicId: number;
  unitId: string;
  note: string;
  /** What the public sees of it now. Absent while it is withdrawn or deleted. */
  unit?: PlacedUnit;
}

const COLUMNS = sql`id, topic_id as "topicId", unit_id as "unitId", note`;
const BATCH = 200;

async function load(db: Db, rest: Sql): Promise<Reference[]> {
  const references = await rows<Reference>(
    db,
    sql`select ${COLUMNS} from topic_references ${rest}`,
  );
  const units = await findPlacedUnits(
    db,
    references.map(({ unitId }) => unitId),
  );
  const byId = new Map(units.map((unit) => [unit.id, unit]));
  return references.map((reference) => ({ ...reference, unit: byId.get(reference.unitId) }));
}

/** In the order in which they came into the topic. */
export function listReferences(db: Db, topic: Topic, slice: Slice): Promise<Reference[]> {
  return load(
    db,
    sql`where topic_id = ${topic.id} order by id offset ${slice.offset} limit ${slice.limit}`,
  );
}

export async function* walkReferences(db: Db, topic: Topic): AsyncGenerator<Reference[]> {
  for (let after: number | undefined = 0; after !== undefined;) {
    const batch: Reference[] = await load(
      db,
      sql`where topic_id = ${topic.id} and id > ${after} order by id limit ${BATCH}`,
    );
    yield batch;
    after = batch[BATCH - 1]?.id;
  }
}

export async function findReference(
  db: Db,
  userId: number,
  id: number,
): Promise<Reference | undefined> {
  const owned = sql`topic_id in (select id from topics where user_id = ${userId})`;
  return (await load(db, sql`where id = ${id} and ${owned}`))[0];
}

export function findInTopic(
  db: Db,
  topicId: number,
  unitId: string,
): Promise<Reference | undefined> {
  return firstRow<Reference>(
    db,
    sql`select ${COLUMNS} from topic_references where topic_id = ${topicId} and unit_id = ${unitId}`,
  );
}

/** Its place in its topic, from 1. Once it has gone, the place of the one before it. */
export async function placeOf(db: Db, { id, topicId }: Reference): Promise<number> {
  const { place } = await oneRow<{ place: number }>(
    db,
    sql`select count(*)::integer as place from topic_references
        where topic_id = ${topicId} and id <= ${id}`,
  );
  return place;
}

/** The topics in which someone keeps a unit. */
export function listHolders(
  db: Db,
  userId: number,
  unitId: string,
): Promise<Pick<Topic, 'id' | 'name'>[]> {
  return rows(
    db,
    sql`select topics.id, name from topics join topic_references on topic_id = topics.id
        where user_id = ${userId} and unit_id = ${unitId} order by name`,
  );
}
