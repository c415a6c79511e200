import { type Archive, findAnyArchive, listAllArchives } from '../catalog/archives/directory.js';
import { type ExportFormat, exportUnits } from '../catalog/export.js';
import { archiveAsEag } from '../catalog/export/archive.js';
import { findTop } from '../catalog/export/branch.js';
import type { Services } from '../platform/services.js';
import { UserError } from '../platform/user-error.js';
import type { Locale } from '../platform/wording.js';
import { exportContext } from '../web/exports/context.js';
import { printAll } from './output.js';
import { withServices } from './services.js';

export interface ExportOptions {
  format: ExportFormat | 'eag';
  public?: boolean;
  lang: Locale;
}

const ARCHIVES_NAMED = 10;

export function runExport(id: string | undefined, options: ExportOptions): Promise<void> {
  const { format, lang } = options;
  return withServices(async ({ services }) => {
    const { db, env } = services;
    // With no request to go by and no setting, addresses are relative to the site.
    const context = await exportContext(services, lang, env.baseUrl ?? '');
    if (format === 'eag')
      return printAll([await archiveAsEag(db, await archiveFor(services, id), context)]);
    const audience = options.public ? 'public' : 'staff';
    await exportUnits(db, format, { topId: id, audience }, context, printAll);
  });
}

/** The archive with this id, the one that holds the description with it, or else the only one. */
async function archiveFor({ db }: Services, id: string | undefined): Promise<Archive> {
  const unit = id === undefined ? undefined : await findTop(db, id, { audience: 'staff' });
  const named = id === undefined ? undefined : await findAnyArchive(db, unit?.archiveId ?? id);
  if (named) return named;

  const archives = await listAllArchives(db);
  const [first, second] = archives;
  if (!first) throw new UserError('The catalogue has no archive.');
  if (id === undefined && !second) return first;
  const ids = archives.slice(0, ARCHIVES_NAMED).map((archive) => archive.id);
  const list = ids.join(', ') + (archives.length > ids.length ? ', …' : '.');
  const fault = id === undefined ? 'EAG describes one archive' : `"${id}" names no archive`;
  throw new UserError(`${fault}. Give one of these ids: ${list}`);
}
