import { SETTLED_TIME } from '../catalog/clock.js';
import { KEEPS_IDENTIFIERS } from '../catalog/kept-identifiers.js';
import type { Services } from '../platform/services.js';
import { oneRow, prepared, sql } from '../platform/sql.js';
import {
  type Admission,
  admissionOf,
  type Caller,
  type KnownCaller,
  knownCaller,
} from './access/admission.js';
import {
  type Repository,
  repositoryOf,
  STORED_REPOSITORY,
  type StoredRepository,
} from './repository.js';

/** What is settled about a request before any record is read. */
export interface Opening {
  admission: Admission;
  repository: Repository;
  /** All that was stamped earlier is in the reply's reach. */
  responseDate: Date;
  /** Whether any unit is served under an earlier system's identifier. */
  keepsIdentifiers: boolean;
}

type Row = KnownCaller & StoredRepository & Pick<Opening, 'responseDate' | 'keepsIdentifiers'>;

/** In one round trip, since a harvest makes it for every page. */
export async function loadOpening({ db, env }: Services, caller: Caller): Promise<Opening> {
  const row = await oneRow<Row>(
    db,
    prepared(sql`select *, ${SETTLED_TIME} as "responseDate", ${KEEPS_IDENTIFIERS} as "keepsIdentifiers"
                 from (${knownCaller(caller)}) as caller, (${STORED_REPOSITORY}) as repository`),
  );
  return {
    admission: admissionOf(row, caller),
    repository: repositoryOf(row, env),
    responseDate: row.responseDate,
    keepsIdentifiers: row.keepsIdentifiers,
  };
}
