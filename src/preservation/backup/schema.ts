import { quoteName } from '../../platform/copy.js';
import { oneRow, rows, run, Sql, sql, type Transaction } from '../../platform/sql.js';

/*
 * A backup is loaded into a schema of its own, whose contents then take the place of those in use.
 * All is one transaction, so nobody else ever sees that schema, and a kill leaves nothing of it.
 */

const NEW_SCHEMA = 'legajo_restoring';

/** Runs `build` with the new schema as the only one that unqualified names refer to. */
export async function inNewSchema<T>(
  transaction: Transaction,
  build: () => Promise<T>,
): Promise<T> {
  const { path } = await oneRow<{ path: string }>(
    transaction,
    sql`select current_setting('search_path') as path`,
  );
  await runAll(transaction, [
    `create schema ${NEW_SCHEMA}`,
    `set local search_path = ${NEW_SCHEMA}`,
  ]);
  const built = await build();
  await run(transaction, sql`select set_config('search_path', ${path}, true)`);
  return built;
}

/** Each table, with what fires, checks or slows an insert: how to take that off, and put it back. */
const FITTINGS = sql`
  with tables as (
    select oid from pg_class where relkind = 'r' and relnamespace = ${NEW_SCHEMA}::regnamespace
  )
  select 1 as turn, format('drop index %s', indexrelid::regclass) as off,
         pg_get_indexdef(indexrelid) as back
  from pg_index join tables on indrelid = tables.oid
  where not exists (select from pg_constraint where conindid = indexrelid)
  union all
  select 2, format('alter table %s drop constraint %I', conrelid::regclass, conname),
         format('alter table %s add constraint %I %s',
                conrelid::regclass, conname, pg_get_constraintdef(pg_constraint.oid))
  from pg_constraint join tables on conrelid = tables.oid
  where contype = 'f'
  union all
  select 3, format('drop trigger %I on %s', tgname, tgrelid::regclass),
         pg_get_triggerdef(pg_trigger.oid)
  from pg_trigger join tables on tgrelid = tables.oid
  where not tgisinternal
  order by turn`;

/** Runs `load` without indexes, foreign keys and triggers. Putting the keys back checks them. */
export async function withBareTables(
  transaction: Transaction,
  load: () => Promise<void>,
): Promise<void> {
  const fittings = await rows<{ off: string; back: string }>(transaction, FITTINGS);
  await runAll(
    transaction,
    fittings.map(({ off }) => off),
  );
  await load();
  await runAll(
    transaction,
    fittings.map(({ back }) => back),
  );
}

/** Runs a statement such as `truncate` on each of these tables. */
export function runOnEach(
  transaction: Transaction,
  statement: string,
  tables: { name: string }[],
): Promise<void> {
  return runAll(transaction, [`${statement} ${tables.map(({ name }) => quoteName(name)).join()}`]);
}

/** Tables, functions and the like, but not what moves with one of them, as its own sequence does. */
const CONTENTS = sql`
  select type, substr(identity, length(${NEW_SCHEMA}) + 2) as name
  from pg_depend as member, pg_identify_object(classid, objid, objsubid)
  where refclassid = 'pg_namespace'::regclass and refobjid = ${NEW_SCHEMA}::regnamespace
    and not exists (
      select from pg_depend as part
      where (part.classid, part.objid, part.objsubid) = (member.classid, member.objid, 0)
        and part.deptype in ('a', 'i')
    )`;

/** Both schemas have had every migration, so all that is Legajo's has a namesake. Nothing else goes. */
export async function adoptNewSchema(transaction: Transaction): Promise<void> {
  const { home } = await oneRow<{ home: string }>(
    transaction,
    sql`select quote_ident(current_schema()) as home`,
  );
  const contents = await rows<{ type: string; name: string }>(transaction, CONTENTS);
  await runAll(transaction, [
    ...contents.map(({ type, name }) => `drop ${type} if exists ${home}.${name} cascade`),
    ...contents.map(({ type, name }) => `alter ${type} ${NEW_SCHEMA}.${name} set schema ${home}`),
    `drop schema ${NEW_SCHEMA}`,
  ]);
}

async function runAll(transaction: Transaction, statements: string[]): Promise<void> {
  // Knex takes a bare question mark for a parameter.
  for (const text of statements) await run(transaction, new Sql(text.replaceAll('?', '\\?'), []));
}
