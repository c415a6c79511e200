import type { Sql, Transaction } from './sql.js';

/** Something that a feature keeps about a person, who may download it and have it deleted. */
export interface PersonalData {
  /** Its key in the download. */
  name: string;
  /** The references to `users` that it answers for, each as `table.column`. */
  columns: string[];
  select(userId: number): Sql;
  /** What the foreign keys do not do by themselves. It runs just before the account is deleted. */
  erase?(transaction: Transaction, userId: number): Promise<void>;
}
