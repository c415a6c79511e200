import { fold } from '../../description/text.js';
import { Refusal } from '../../platform/refusal.js';
import { hashSecret, newSecret } from '../../platform/secrets.js';
import { type Db, firstRow, oneRow, rows, rowsOf, run, sql } from '../../platform/sql.js';
import { errorCode } from '../../platform/system-error.js';
import { emailAddress, itemsOf, shortLine } from '../fields.js';
import { isWithin, parseRange } from './addresses.js';

export type HarvesterState = 'active' | 'suspended';

/** As the administrator types it. `addresses` is a list of addresses and ranges. */
export interface HarvesterForm {
  name: string;
  contact: string;
  telephone: string;
  email: string;
  addresses: string;
  state: HarvesterState;
}

/** A service provider that is registered to harvest us. */
export interface Harvester extends HarvesterForm {
  id: number;
  hasKey: boolean;
}

const HARVESTERS = sql`
  select id, name, contact, telephone, email, state, key_hash is not null as "hasKey",
         array_to_string(
           array(select text from harvester_ranges where harvester_id = id order by place), chr(10)
         ) as addresses
  from harvesters where state <> 'removed'`;

const UNIQUE_VIOLATION = '23505';

export function findHarvester(db: Db, id: number): Promise<Harvester | undefined> {
  return firstRow<Harvester>(db, sql`${HARVESTERS} and id = ${id}`);
}

/** Those that have every word, whatever its accents. An address finds the ranges that hold it. */
export async function searchHarvesters(db: Db, query = ''): Promise<Harvester[]> {
  const words = itemsOf(fold(query));
  function matches({ name, contact, telephone, email, addresses }: Harvester): boolean {
    const text = fold([name, contact, telephone, email, addresses].join(' '));
    const ranges = itemsOf(addresses).flatMap((range) => parseRange(range) ?? []);
    return words.every((word) => text.includes(word) || isWithin(word, ranges));
  }
  const all = await rows<Harvester>(db, HARVESTERS);
  return all.filter(matches).sort((a, b) => a.name.localeCompare(b.name));
}

/** Adds a harvester or, given its id, changes one. Returns the id. */
export async function saveHarvester(db: Db, form: HarvesterForm, id?: number): Promise<number> {
  const name = shortLine(form.name);
  if (!name) throw new Refusal('provider.refusals.noName');
  const email = form.email.trim() && emailAddress(form.email);
  const ranges = rangesIn(form.addresses);
  const columns = sql`name, contact, telephone, email, state`;
  const values = sql`${name}, ${shortLine(form.contact)}, ${shortLine(form.telephone)},
                     ${email}, ${form.state}`;

  try {
    return await db.transaction(async (transaction) => {
      const saved = await oneRow<{ id: number }>(
        transaction,
        id === undefined
          ? sql`insert into harvesters (${columns}) values (${values}) returning id`
          : sql`update harvesters set (${columns}) = (${values}) where id = ${id} returning id`,
      );
      await replaceRanges(transaction, saved.id, ranges);
      return saved.id;
    });
  } catch (error) {
    if (errorCode(error) !== UNIQUE_VIOLATION) throw error;
    throw new Refusal('provider.refusals.nameTaken', { name });
  }
}

function rangesIn(typed: string): object[] {
  const joined = typed.replace(/[ \t]+/g, ' ').replace(/ ?[-–] ?/g, '-');
  return itemsOf(joined).map((text, place) => {
    const range = parseRange(text);
    if (!range) throw new Refusal('provider.refusals.badAddress', { text: text.slice(0, 100) });
    return { place, text, first: range.first.toString(), last: range.last.toString() };
  });
}

async function replaceRanges(db: Db, id: number, ranges: object[]): Promise<void> {
  await run(db, sql`delete from harvester_ranges where harvester_id = ${id}`);
  await run(
    db,
    sql`insert into harvester_ranges
        select ${id}, place, text, first, last from ${rowsOf(sql`harvester_ranges`, ranges)}`,
  );
}

export async function setHarvesterState(db: Db, id: number, state: HarvesterState): Promise<void> {
  await run(db, sql`update harvesters set state = ${state} where id = ${id}`);
}

/** Only its name stays, so that past reports still say who had the records. */
export async function removeHarvester(db: Db, id: number): Promise<void> {
  await run(
    db,
    sql`with ranges as (delete from harvester_ranges where harvester_id = ${id})
        update harvesters
        set state = 'removed', contact = '', telephone = '', email = '', key_hash = null
        where id = ${id}`,
  );
}

/** A new key in place of any earlier one. Only its hash is kept. */
export async function issueKey(db: Db, id: number): Promise<string> {
  const key = newSecret();
  await run(db, sql`update harvesters set key_hash = ${hashSecret(key)} where id = ${id}`);
  return key;
}

export async function revokeKey(db: Db, id: number): Promise<void> {
  await run(db, sql`update harvesters set key_hash = null where id = ${id}`);
}
