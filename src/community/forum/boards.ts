import { Refusal } from '../../platform/refusal.js';
import { type Db, firstRow, oneRow, rows, run, sql } from '../../platform/sql.js';
import { checkedLine, optionalLine } from '../writing.js';

export interface BoardForm {
  name: string;
  description: string;
}

export interface Board extends BoardForm {
  id: number;
}

/** What is hidden does not count. */
export interface CountedBoard extends Board {
  threadCount: number;
  postCount: number;
  lastPostAt: Date | null;
}

export function listBoards(db: Db): Promise<Board[]> {
  return rows(db, sql`select id, name, description from forum_boards order by position, id`);
}

export function countBoards(db: Db): Promise<CountedBoard[]> {
  return rows(
    db,
    sql`select boards.id, name, description, count(threads.id)::integer as "threadCount",
               coalesce(sum(post_count), 0)::integer as "postCount", max(last_post_at) as "lastPostAt"
        from forum_boards as boards
        left join forum_threads as threads on board_id = boards.id and not is_hidden
        group by boards.id order by position, boards.id`,
  );
}

export function findBoard(db: Db, id: number): Promise<Board | undefined> {
  return firstRow(db, sql`select id, name, description from forum_boards where id = ${id}`);
}

/** The board that a form names. */
export async function chosenBoard(db: Db, typed: string): Promise<Board> {
  const board = (await listBoards(db)).find(({ id }) => String(id) === typed);
  if (!board) throw new Refusal('forum.refusals.noBoard');
  return board;
}

/** Changes the board with this id or, given none, adds one at the end. */
export function saveBoard(db: Db, form: BoardForm, id?: number): Promise<Board> {
  const name = checkedLine('name', form.name);
  const description = optionalLine('description', form.description, 500);
  const change =
    id === undefined
      ? sql`insert into forum_boards (name, description, position)
            select ${name}, ${description}, coalesce(max(position), 0) + 1 from forum_boards`
      : sql`update forum_boards set name = ${name}, description = ${description} where id = ${id}`;
  return oneRow(db, sql`${change} returning id, name, description`);
}

export async function raiseBoard(db: Db, id: number): Promise<void> {
  const ids = (await listBoards(db)).map((board) => board.id);
  const at = ids.indexOf(id);
  if (at < 1) return;
  const order = ids.toSpliced(at, 1).toSpliced(at - 1, 0, id);
  await run(
    db,
    sql`update forum_boards set position = array_position(${order}::integer[], id)
        where id = any(${order})`,
  );
}

/** Its threads go to another board, so none is lost and the last board always stays. */
export async function deleteBoard(db: Db, id: number, typedHeir: string): Promise<void> {
  await db.transaction(async (transaction) => {
    await run(transaction, sql`select from forum_boards order by id for update`);
    const heir = await chosenBoard(transaction, typedHeir);
    if (heir.id === id) throw new Refusal('forum.refusals.noBoard');
    await run(
      transaction,
      sql`update forum_threads set board_id = ${heir.id} where board_id = ${id}`,
    );
    await run(transaction, sql`delete from forum_boards where id = ${id}`);
  });
}
