/*
 * Whom a rule can let in. The things that rules make belong to one archive, and to `researcher`.
 * `insider` is an archivist limited to that archive, and `outsider` one limited to another.
 * `neighbour` is a second researcher. `disabled` is a disabled administrator with a session.
 */
export const ADMINISTRATOR = ['administrator'];
export const UNLIMITED_ARCHIVISTS = [...ADMINISTRATOR, 'archivist'];
export const ARCHIVISTS_OF_THE_ARCHIVE = [...UNLIMITED_ARCHIVISTS, 'insider'];
export const STAFF_OF_THE_ARCHIVE = [...ARCHIVISTS_OF_THE_ARCHIVE, 'describer'];
export const ARCHIVISTS = [...ARCHIVISTS_OF_THE_ARCHIVE, 'outsider'];
export const STAFF = [...ARCHIVISTS, 'describer'];
export const OWNER = ['researcher'];
export const LOGGED_IN = [...STAFF, 'researcher', 'neighbour'];
export const ANYONE = [...LOGGED_IN, 'stranger', 'disabled'];
