import { ACCOUNT_DATA } from '../../accounts/personal-data.js';
import { FORUM_DATA } from '../../community/forum/personal-data.js';
import { SPACE_DATA } from '../../community/space/personal-data.js';
import type { PersonalData } from '../../platform/personal-data.js';

/** All that is kept about a person. Features do not know one another, so they meet here. */
export const PERSONAL_DATA: PersonalData[] = [...ACCOUNT_DATA, ...FORUM_DATA, ...SPACE_DATA];
