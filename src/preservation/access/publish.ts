import type { Editor } from '../../catalog/edit/editor.js';
import { findHeldUnit } from '../../catalog/edit/held-unit.js';
import { createUnit, saveUnit } from '../../catalog/edit/save.js';
import { setStatus } from '../../catalog/edit/status.js';
import type { Description } from '../../description/description.js';
import { allOf, type Db, oneRow, rows, run, sql } from '../../platform/sql.js';
import type { Translate } from '../../platform/wording.js';
import { type CaptureSite, SITES } from '../sites.js';
import { IS_PUBLISHABLE, type Version, VERSIONS } from '../versions.js';

/** Who publishes, in which language, and at which addresses the public will find the captures. */
export interface Publisher {
  editor: Editor;
  t: Translate;
  size(bytes: number): string;
  replayUrl(version: Version): string;
  lookUpUrl(url: string): string;
}

/** Publishes one version, or else all that were not withdrawn one by one. Tells if there were any. */
export function publish(
  db: Db,
  publisher: Publisher,
  siteId: number,
  versionId?: number,
): Promise<boolean> {
  return db.transaction(async (transaction) => {
    const site = await lockSite(transaction, siteId);
    const which = versionId === undefined ? sql`access <> 'withdrawn'` : sql`id = ${versionId}`;
    const versions = await rows<Version>(
      transaction,
      sql`${VERSIONS} where ${allOf(sql`site_id = ${siteId}`, IS_PUBLISHABLE, which)}
          order by dated_at, id`,
    );
    if (versions.length === 0) return false;

    const { editor } = publisher;
    const parentId = await showUnit(
      transaction,
      editor,
      site.unitId,
      null,
      ofSite(site, publisher),
    );
    await run(
      transaction,
      sql`update capture_sites set unit_id = ${parentId} where id = ${siteId}`,
    );
    for (const version of versions.filter(({ isPublic }) => !isPublic)) {
      const description = ofVersion(site, version, publisher);
      const unitId = await showUnit(transaction, editor, version.unitId, parentId, description);
      await run(
        transaction,
        sql`update capture_versions set access = 'published', unit_id = ${unitId}
            where id = ${version.id}`,
      );
    }
    await sumUp(transaction, publisher, { ...site, unitId: parentId });
    return true;
  });
}

/** Withdraws one version, or else the whole site. Their records become tombstones. */
export function withdraw(
  db: Db,
  publisher: Publisher,
  siteId: number,
  versionId?: number,
): Promise<void> {
  return db.transaction(async (transaction) => {
    const site = await lockSite(transaction, siteId);
    const versions = await rows<{ unitId: string | null }>(
      transaction,
      sql`update capture_versions set access = ${versionId === undefined ? 'private' : 'withdrawn'}
          where site_id = ${siteId} and access = 'published' and id = coalesce(${versionId}, id)
          returning unit_id as "unitId"`,
    );
    for (const { unitId } of versions) await hideUnit(transaction, publisher.editor, unitId);
    await sumUp(transaction, publisher, site);
  });
}

function lockSite(db: Db, id: number): Promise<CaptureSite> {
  return oneRow<CaptureSite>(db, sql`${SITES} where id = ${id} for no key update`);
}

/** A description is written once, and is the archivist's from then on, but for its link. */
async function showUnit(
  db: Db,
  editor: Editor,
  id: string | null,
  parentId: string | null,
  description: Description,
): Promise<string> {
  const unit = id && (await findHeldUnit(db, id));
  if (!unit) return createUnit(db, editor, { parentId }, { description }, 'published');
  await amend(db, editor, unit.id, { digitalObjects: description.digitalObjects });
  await setStatus(db, editor, unit.id, { status: 'published' });
  return unit.id;
}

async function hideUnit(db: Db, editor: Editor, id: string | null): Promise<void> {
  const unit = id && (await findHeldUnit(db, id));
  if (unit && unit.status === 'published') {
    await setStatus(db, editor, unit.id, { status: 'withdrawn' });
  }
}

const ROLE = 'web archive';

async function amend(db: Db, editor: Editor, id: string, changes: Description): Promise<void> {
  await saveUnit(db, editor, id, ({ description }) => {
    const { digitalObjects: before = [] } = description;
    const links = changes.digitalObjects;
    const digitalObjects = links
      ? [...links, ...before.filter(({ role }) => role !== ROLE)]
      : before;
    return { description: { ...description, ...changes, digitalObjects } };
  });
}

/** Keeps the site's dates and extent true to its published versions, and hides it with the last. */
async function sumUp(db: Db, publisher: Publisher, { id, unitId }: CaptureSite): Promise<void> {
  const { editor, t } = publisher;
  const versions = await rows<Version>(
    db,
    sql`${VERSIONS} where site_id = ${id} and access = 'published' order by dated_at, id`,
  );
  const [first, last] = [versions[0], versions.at(-1)];
  if (!first || !last?.homeUrl) return hideUnit(db, editor, unitId);
  if (!unitId || !(await findHeldUnit(db, unitId))) return;

  const [start, end] = [dayOf(first), dayOf(last)];
  const url = publisher.lookUpUrl(last.homeUrl);
  await amend(db, editor, unitId, {
    dates: [{ text: start === end ? start : `${start}/${end}`, start, end }],
    extent: t('captures.described.versions', { count: versions.length }),
    digitalObjects: [{ url, title: t('captures.described.allVersions'), role: ROLE }],
  });
}

function ofSite({ name, archiveName, plan }: CaptureSite, { t }: Publisher): Description {
  return {
    title: name,
    level: 'collection',
    archive: archiveName ?? undefined,
    genres: [t('captures.described.genre')],
    scopeAndContent: t('captures.described.site', { name }),
    originals: plan.seeds.join('\n'),
  };
}

function ofVersion({ name }: CaptureSite, version: Version, publisher: Publisher): Description {
  const { t } = publisher;
  const day = dayOf(version);
  const size = publisher.size(version.bytes);
  const url = publisher.replayUrl(version);
  return {
    title: t('captures.described.title', { name, day }),
    level: 'item',
    dates: [{ text: day, start: day, end: day }],
    extent: t('captures.described.extent', { count: version.documents, size }),
    scopeAndContent: t('captures.described.version', { url: version.homeUrl ?? '' }),
    physicalCharacteristics: t('captures.described.format'),
    note: version.status === 'complete' ? undefined : t('captures.described.incomplete'),
    digitalObjects: [{ url, title: t('captures.described.replay'), role: ROLE }],
  };
}

function dayOf({ datedAt }: Version): string {
  return datedAt.toISOString().slice(0, 10);
}
