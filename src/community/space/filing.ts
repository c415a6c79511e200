import { Refusal } from '../../platform/refusal.js';
import { type Db, run, sql, type Transaction } from '../../platform/sql.js';
import { changeSpace, checkedNote, requireRoom } from './limits.js';
import { findInTopic, type Reference } from './references.js';
import { createTopic, findTopic, type Topic } from './topics.js';

/** One of someone's topics or, if a name is typed, a new one. */
export interface Destination {
  userId: number;
  topicId: number;
  newName: string;
}

export function saveReference(
  db: Db,
  to: Destination,
  unitId: string,
  note: string,
): Promise<void> {
  return changeSpace(db, to.userId, async (transaction) => {
    await put(transaction, await topicOf(transaction, to), unitId, checkedNote('note', note));
  });
}

/** The note goes with it. */
export function transferReference(
  db: Db,
  reference: Reference,
  to: Destination,
  how: 'copy' | 'move',
): Promise<void> {
  return changeSpace(db, to.userId, async (transaction) => {
    const topic = await topicOf(transaction, to);
    if (topic.id === reference.topicId) throw new Refusal('space.noTopic');
    if (how === 'move') await removeReference(transaction, reference);
    await put(transaction, topic, reference.unitId, reference.note);
  });
}

export async function annotate(db: Db, reference: Reference, typed: string): Promise<Reference> {
  const note = checkedNote('note', typed);
  await run(db, sql`update topic_references set note = ${note} where id = ${reference.id}`);
  return { ...reference, note };
}

export async function removeReference(db: Db, { id }: Reference): Promise<void> {
  await run(db, sql`delete from topic_references where id = ${id}`);
}

async function topicOf(db: Db, { userId, topicId, newName }: Destination): Promise<Topic> {
  if (newName.trim()) return createTopic(db, userId, { name: newName, description: '' });
  const topic = await findTopic(db, userId, topicId);
  if (!topic) throw new Refusal('space.noTopic');
  return topic;
}

/** A topic holds a unit once. If it is there already, both notes are kept. */
async function put(db: Transaction, topic: Topic, unitId: string, note: string): Promise<void> {
  const held = await findInTopic(db, topic.id, unitId);
  if (!held) await requireRoom(db, topic.userId, 'references');
  await run(
    db,
    sql`insert into topic_references (topic_id, unit_id, note)
        values (${topic.id}, ${unitId}, ${joinNotes(held?.note ?? '', note)})
        on conflict (topic_id, unit_id) do update set note = excluded.note`,
  );
  await run(db, sql`update topics set used_at = clock_timestamp() where id = ${topic.id}`);
}

function joinNotes(old: string, added: string): string {
  if (old.includes(added)) return old;
  return added.includes(old) ? added : checkedNote('notes', `${old}\n\n${added}`);
}
