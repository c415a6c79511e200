import { mayWorkIn } from '../../accounts/limits.js';
import { listAllArchives } from '../../catalog/archives/directory.js';
import type { Scope } from '../../catalog/import/options.js';
import {
  type Choices,
  findImport,
  type UploadedImport,
} from '../../catalog/import/uploads/store.js';
import { tidyLine } from '../../description/text.js';
import { HttpError } from '../http-error.js';
import { ARCHIVISTS, mayUse } from '../route.js';
import { numberParameter, userOf, type Visit } from '../visit.js';

const LONGEST_NAME = 300;

export function scopeOf(visit: Visit): Scope {
  const user = userOf(visit);
  return {
    archiveIds: mayWorkIn(user, null) ? undefined : (user.archiveIds ?? []),
    draftsOnly: !mayUse(ARCHIVISTS, user.role),
    mayDescribeArchives: user.role === 'administrator',
  };
}

/** An upload is its sender's alone. What it changed is in the audit log. */
export async function requestedImport(visit: Visit): Promise<UploadedImport> {
  const upload = await findImport(visit.site.db, numberParameter(visit, 'id'));
  if (upload?.userId !== userOf(visit).id) throw new HttpError(404);
  return upload;
}

export function choicesIn(visit: Visit): Choices {
  const { form } = visit;
  const version = form.get('replaces') || undefined;
  return {
    draft: form.get('status') === 'draft' || scopeOf(visit).draftsOnly,
    archive: tidyLine(form.get('archive')?.slice(0, LONGEST_NAME) ?? '') || undefined,
    replaces: version === 'nothing' ? null : version,
  };
}

/** What the fields for the choices need to know. */
export async function choicesData(visit: Visit, choices: Choices): Promise<object> {
  const archives = await listAllArchives(visit.site.db);
  const open = archives.filter(({ id }) => mayWorkIn(visit.user, id));
  return { choices, scope: scopeOf(visit), archiveNames: open.map(({ name }) => name) };
}
