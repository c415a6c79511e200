import { Refusal } from '../../platform/refusal.js';
import { newSecret } from '../../platform/secrets.js';
import { type Db, firstRow, oneRow, rows, run, sql } from '../../platform/sql.js';
import { checkedLine } from '../writing.js';
import { changeSpace, checkedNote, requireRoom } from './limits.js';

export interface TopicFields {
  name: string;
  description: string;
}

export interface Topic extends TopicFields {
  id: number;
  userId: number;
  shareToken: string | null;
  /** How many references it has. */
  size: number;
}

const COLUMNS = sql`
  id, user_id as "userId", name, description, share_token as "shareToken",
  (select count(*)::integer from topic_references where topic_id = topics.id) as size`;

/** The one last used comes first. */
export function listTopics(db: Db, userId: number): Promise<Topic[]> {
  return rows<Topic>(
    db,
    sql`select ${COLUMNS} from topics where user_id = ${userId} order by used_at desc, id desc`,
  );
}

export function findTopic(db: Db, userId: number, id: number): Promise<Topic | undefined> {
  return firstRow<Topic>(
    db,
    sql`select ${COLUMNS} from topics where user_id = ${userId} and id = ${id}`,
  );
}

/** Disabling an account takes down what it has shared. */
export async function findSharedTopic(db: Db, token: string): Promise<Topic | undefined> {
  if (!/^[\w-]+$/.test(token)) return undefined;
  return firstRow<Topic>(
    db,
    sql`select ${COLUMNS} from topics
        where share_token = ${token}
          and exists (select from users where users.id = user_id and state = 'active')`,
  );
}

export function createTopic(db: Db, userId: number, typed: TopicFields): Promise<Topic> {
  return changeSpace(db, userId, async (transaction) => {
    const { name, description } = await checked(transaction, { userId, id: 0 }, typed);
    await requireRoom(transaction, userId, 'topics');
    return oneRow<Topic>(
      transaction,
      sql`insert into topics (user_id, name, description)
          values (${userId}, ${name}, ${description}) returning ${COLUMNS}`,
    );
  });
}

export function changeTopic(db: Db, topic: Topic, typed: TopicFields): Promise<void> {
  return changeSpace(db, topic.userId, async (transaction) => {
    const { name, description } = await checked(transaction, topic, typed);
    await run(
      transaction,
      sql`update topics set name = ${name}, description = ${description} where id = ${topic.id}`,
    );
  });
}

async function checked(
  db: Db,
  { userId, id }: Pick<Topic, 'userId' | 'id'>,
  typed: TopicFields,
): Promise<TopicFields> {
  const name = checkedLine('name', typed.name);
  const namesake = sql`select from topics where user_id = ${userId} and name = ${name} and id <> ${id}`;
  if (await firstRow(db, namesake)) throw new Refusal('space.nameTaken', { name });
  return { name, description: checkedNote('description', typed.description) };
}

/** Sharing again after a revocation gives another link. */
export async function setShared(db: Db, { id }: Topic, isShared: boolean): Promise<void> {
  const token = isShared ? sql`coalesce(share_token, ${newSecret()})` : sql`null`;
  await run(db, sql`update topics set share_token = ${token} where id = ${id}`);
}

export function deleteTopic(db: Db, { id, userId }: Topic): Promise<void> {
  return changeSpace(db, userId, async (transaction) => {
    await run(transaction, sql`delete from topics where id = ${id}`);
  });
}
