import { DAYS, parseDatestamp } from '../../oai/datestamp.js';
import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';
import { type Db, oneRow, run, sql } from '../../platform/sql.js';
import { wordsIn } from '../search.js';
import { checkedLine, checkedText } from '../writing.js';
import { dayOf, type NewsDraft } from './read.js';

/** With no first day, an item is shown from today. */
export function checkedNews(typed: NewsDraft, now: Date): NewsDraft {
  const draft = {
    title: checkedLine('title', typed.title),
    body: checkedText(typed.body),
    firstDay: checkedDay(typed.firstDay) || dayOf(now),
    lastDay: checkedDay(typed.lastDay),
  };
  if (draft.lastDay && draft.lastDay < draft.firstDay) throw new Refusal('news.refusals.backwards');
  return draft;
}

function checkedDay(typed: string): string {
  const day = typed.trim();
  if (day === '' || parseDatestamp(day)?.granularity === DAYS) return day;
  throw new Refusal('news.refusals.badDay', { day: day.slice(0, 30) });
}

/** Replaces the item with this id or, given none, adds one. Returns its id. */
export async function saveNews(
  { db, now }: Services,
  draft: NewsDraft,
  id?: number,
): Promise<number> {
  const { title, body, firstDay, lastDay } = draft;
  const columns = sql`(title, body, first_day, last_day, updated_at, words)`;
  const values = sql`(${title}, ${body}, ${firstDay}, ${lastDay || null}, ${now()}, ${await wordsIn(draft)})`;
  if (id !== undefined) {
    await run(db, sql`update news set ${columns} = ${values} where id = ${id}`);
    return id;
  }
  const added = await oneRow<{ id: number }>(
    db,
    sql`insert into news ${columns} values ${values} returning id`,
  );
  return added.id;
}

export async function deleteNews(db: Db, id: number): Promise<void> {
  await run(db, sql`delete from news where id = ${id}`);
}
