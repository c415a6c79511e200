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
import { stageTree } from '../trees/stage.js';
import { writeTree } from '../trees/write-tree.js';
import { noCounts } from '../unit.js';
import type { Writer } from '../write/writer.js';
import { type InputFile, readChunks } from './files.js';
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
  const { description } = tree.top;

  // Or two imports at once could each take the same finding aid for a new one.
  await takeLock(writer.db, 'import');
  const traits = findingAidTraits(tree, file.origin);
  const { earlier, similar } = await identify(writer.db, traits, replaces);
  const id = earlier?.root_id ?? mintId();
  const head = { kind: 'descriptions', id, title: description.title } as const;

  const isOtherVersion = earlier && earlier.file_digest !== file.digest;
  const supersededBy = isOtherVersion ? later.get(earlier.file_digest) : undefined;
  if (supersededBy) return { ...head, ...noCounts(), unmapped: {}, notices: [], supersededBy };

  const counts = await writeTree(writer, tree, {
    top: { id, parentId: null, position: FIRST_POSITION },
    sourceId: null,
    onProgress: (done) =>
      onProgress?.({ path: file.path, phase: 'writing', share: done / tree.size }),
  });
  await rememberIdentifiers(writer.db, STAGED_IDENTIFIERS);
  await rememberFindingAid(writer.db, { ...traits, root_id: id, file_digest: file.digest });

  const notices: (Notice | false | undefined)[] = [
    isOtherVersion &&
      earlier.path !== traits.path && {
        key: 'importer.replaces',
        values: { path: earlier.path ?? '' },
      },
    earlier && earlier.title !== traits.title && { key: 'importer.newTitle', values: { id } },
    similar && {
      key: 'importer.resembles',
      values: { id: similar.root_id, path: similar.path ?? '' },
    },
    tree.top.draft && { key: 'importer.notPublic' },
    ...missingEssentials(description),
    report.unmapped.size > 0 && {
      key: 'importer.unmapped',
      values: { elements: report.listUnmapped() },
    },
    ...[...report.warnings].map((sentence) => xmlNotice(sentence)),
  ];
  return {
    ...head,
    ...counts,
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
