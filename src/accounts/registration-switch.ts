import { readSetting, writeSetting } from '../platform/settings.js';
import type { Db } from '../platform/sql.js';

const SETTING = 'registration';

export async function isRegistrationOpen(db: Db): Promise<boolean> {
  return (await readSetting<boolean>(db, SETTING)) ?? true;
}

export function setRegistrationOpen(db: Db, isOpen: boolean): Promise<void> {
  return writeSetting(db, SETTING, isOpen);
}
