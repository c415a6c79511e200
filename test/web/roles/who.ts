/*
 * Whom a rule can let in. The things that rules make belong to one archive, and to `researcher`.
 * `insider` is an archivist limited to that archive, and `outsider` one limited to another.
 * `neighbour` is a second researcher. `disabled` is a disabled administrator with a session.
 * `moderator` and `manager` are researchers, to whom the forum's rules give those roles.
 */
export const ADMINISTRATOR = ['administrator'];
export const UNLIMITED_ARCHIVISTS = [...ADMINISTRATOR, 'archivist'];
export const ARCHIVISTS_OF_THE_ARCHIVE = [...UNLIMITED_ARCHIVISTS, 'insider'];
export const STAFF_OF_THE_ARCHIVE = [...ARCHIVISTS_OF_THE_ARCHIVE, 'describer'];
export const ARCHIVISTS = [...ARCHIVISTS_OF_THE_ARCHIVE, 'outsider'];
export const STAFF = [...ARCHIVISTS, 'describer'];
export const OWNER = ['researcher'];
export const FORUM_MANAGERS = [...ADMINISTRATOR, 'manager'];
export const MODERATORS = [...FORUM_MANAGERS, 'moderator'];
export const LOGGED_IN = [...STAFF, 'researcher', 'neighbour', 'moderator', 'manager'];
export const ANYONE = [...LOGGED_IN, 'stranger', 'disabled'];
