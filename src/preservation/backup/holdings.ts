import { type Db, oneRow, sql } from '../../platform/sql.js';

/** What tells an installation in use from a new one. */
export interface Holdings {
  descriptions: number;
  accounts: number;
}

export function countHoldings(db: Db): Promise<Holdings> {
  return oneRow<Holdings>(
    db,
    sql`select (select count(*) from units)::integer as descriptions,
               (select count(*) from users)::integer as accounts`,
  );
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function describeContents(contents: Holdings & { files: number }): string {
  const { descriptions, accounts, files } = contents;
  return (
    `${counted(descriptions, 'description')}, ${counted(accounts, 'account')} and ` +
    counted(files, 'stored file')
  );
}
