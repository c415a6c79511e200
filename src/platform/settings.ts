import { type Db, firstRow, run, sql } from './sql.js';

/** Each name belongs to one module, which declares the type of its value. */
export async function readSetting<Value>(db: Db, name: string): Promise<Value | undefined> {
  const row = await firstRow<{ value: Value }>(
    db,
    sql`select value from settings where name = ${name}`,
  );
  return row?.value;
}

export async function writeSetting(db: Db, name: string, value: unknown): Promise<void> {
  await run(
    db,
    sql`insert into settings (name, value) values (${name}, ${JSON.stringify(value)})
        on conflict (name) do update set value = excluded.value`,
  );
}

/** Stores a value unless there is one already, and returns whichever holds. */
export async function settleSetting<Value>(db: Db, name: string, value: Value): Promise<Value> {
  await run(
    db,
    sql`insert into settings (name, value) values (${name}, ${JSON.stringify(value)})
        on conflict do nothing`,
  );
  return (await readSetting<Value>(db, name)) ?? value;
}

/** Eight hexadecimal digits, drawn when the database was created. */
export async function installationId(db: Db): Promise<string> {
  return (await readSetting<string>(db, 'installation')) ?? '';
}
