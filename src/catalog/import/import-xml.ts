import type { Description } from '../../description/description.js';
import { ELEMENTS } from '../../description/elements.js';
import type { Notice } from '../../formats/notice.js';
import { readUnits } from '../../formats/read.js';
import { ReadReport } from '../../formats/report.js';
import { takeLock } from '../../platform/locks.js';
import { Refusal } from '../../platform/refusal.js';
import type { Transaction } from '../../platform/sql.js';
import { mintId } from '../ids.js';
import { FIRST_POSITION } from '../positions.js';
import { type StagedTree, stageTree } from '../trees/stage.js';
import { writeTree } from '../trees/write-tree.js';
import { noCounts } from '../unit.js';
import type { Writer } from '../write/writer.js';
import { type InputFile, readChunks, shownOrigin } from './files.js';
import {
  findEarlierVersion,
  findFindingAid,
  findingAidTraits,
  rememberFindingAid,
  type Resemblance,
} from './finding-aids.js';
import {
  rememberIdentifiers,
  STAGED_IDENTIFIERS,
  stagingIdentifiers,
} from './former-identifiers.js';
import type { ImportedFile, ImportOptions, LaterFiles } from './options.js';
import { findExported, isTemplateCopy } from './returned/match.js';
import { writeReturned } from './returned/write.js';
import type { FindingAidTraits } from './same-finding-aid.js';
import { xmlNotice } from './xml-notices.js';

/** Imports a finding aid, or a single record. */
export async function importXml(
  writer: Writer,
  file: InputFile,
  later: LaterFiles,
  { replaces, limits, signal, onProgress }: ImportOptions,
): Promise<ImportedFile> {
  const report = new ReadReport();
  const bytes = counting(readChunks(file.storedAt), (done) => {
    signal?.throwIfAborted();
    onProgress?.({ path: file.path, phase: 'reading', share: done / file.size });
  });
  const units = stagingIdentifiers(writer.db, readUnits(bytes, { report, limits }));
  const tree = await stageTree(writer.db, units);

  // Or two imports at once could each take the same finding aid for a new one.
  await takeLock(writer.db, 'import');
  const onWritten = (done: number): void =>
    onProgress?.({ path: file.path, phase: 'writing', share: done / tree.size });
  const exported = replaces === null ? undefined : await findExported(writer.db, tree);
  const isReturned =
    exported &&
    (replaces ? replaces === exported.id : !(await isTemplateCopy(writer.db, tree, exported)));
  if (isReturned) {
    const { kept, ...counts } = await writeReturned(writer, tree, exported.id, onWritten);
    const notices = kept > 0 ? [{ key: 'importer.kept', values: { count: kept } }] : [];
    return { ...headOf(exported.id, tree), ...counts, ...findings(notices, tree, report) };
  }

  const traits = findingAidTraits(tree, file.origin);
  const { earlier, similar } = await identify(writer.db, traits, replaces);
  const id = earlier?.root_id ?? mintId();
  const head = headOf(id, tree);

  const isOtherVersion = earlier && earlier.file_digest !== file.digest;
  const supersededBy = isOtherVersion ? later.get(earlier.file_digest) : undefined;
  if (supersededBy) return { ...head, ...noCounts(), unmapped: {}, notices: [], supersededBy };

  const counts = await writeTree(writer, tree, {
    top: { id, parentId: null, position: FIRST_POSITION },
    sourceId: null,
    onProgress: onWritten,
  });
  await rememberIdentifiers(writer.db, STAGED_IDENTIFIERS);
  await rememberFindingAid(writer.db, { ...traits, root_id: id, file_digest: file.digest });

  const resembled = similar?.root_id ?? (earlier ? undefined : exported?.id);
  const notices: MaybeNotice[] = [
    isOtherVersion &&
      earlier.path !== traits.path && {
        key: 'importer.replaces',
        values: { path: shownOrigin(earlier.path ?? '', file) },
      },
    earlier && earlier.title !== traits.title && { key: 'importer.newTitle', values: { id } },
    resembled !== undefined && {
      key: 'importer.resembles',
      values: {
        id: resembled,
        path: similar?.path ? shownOrigin(similar.path, file) : `/descriptions/${resembled}`,
      },
    },
  ];
  return { ...head, ...counts, ...findings(notices, tree, report) };
}

type MaybeNotice = Notice | false | undefined;

function headOf(id: string, { top }: StagedTree): Pick<ImportedFile, 'kind' | 'id' | 'title'> {
  return { kind: 'descriptions', id, title: top.description.title };
}

/** What there is to say of the file's version, and then of its content. */
function findings(
  ofVersion: MaybeNotice[],
  { top }: StagedTree,
  report: ReadReport,
): Pick<ImportedFile, 'unmapped' | 'notices'> {
  const notices: MaybeNotice[] = [
    ...ofVersion,
    top.draft && { key: 'importer.notPublic' },
    ...missingEssentials(top.description),
    report.unmapped.size > 0 && {
      key: 'importer.unmapped',
      values: { elements: report.listUnmapped() },
    },
    ...[...report.warnings].map((sentence) => xmlNotice(sentence)),
  ];
  return {
    unmapped: Object.fromEntries(report.unmapped),
    notices: notices.filter((notice) => typeof notice === 'object'),
  };
}

async function identify(
  db: Transaction,
  traits: FindingAidTraits,
  replaces: ImportOptions['replaces'],
): Promise<Resemblance> {
  if (replaces === undefined) return findEarlierVersion(db, traits);
  if (replaces === null) return {};
  const earlier = await findFindingAid(db, replaces);
  if (!earlier) throw new Refusal('importer.nothingToReplace', { id: replaces });
  return { earlier };
}

function missingEssentials(description: Description): Notice[] {
  const missing = ELEMENTS.filter(({ essential, key }) => essential && !description[key]);
  return missing.map(({ key }) => ({ key: `importer.lacks.${key}` }));
}

async function* counting(
  chunks: AsyncIterable<Buffer>,
  onBytes: (done: number) => void,
): AsyncGenerator<Buffer> {
  let done = 0;
  for await (const chunk of chunks) {
    yield chunk;
    onBytes((done += chunk.length));
  }
}
