import path from 'node:path';
import type { Description } from '../../description/description.js';
import { ELEMENTS } from '../../description/elements.js';
import { readUnits } from '../../formats/read.js';
import { ReadReport } from '../../formats/report.js';
import { takeLock } from '../../platform/locks.js';
import type { Db, Transaction } from '../../platform/sql.js';
import { UserError } from '../../platform/user-error.js';
import type { XmlLimits } from '../../xml/limits.js';
import { mintId } from '../ids.js';
import { FIRST_POSITION } from '../positions.js';
import { stageTree } from '../trees/stage.js';
import { writeTree } from '../trees/write-tree.js';
import { type Counts, noCounts } from '../unit.js';
import { type Writer, writeCatalog } from '../write/writer.js';
import { type InputFile, readChunks } from './files.js';
import {
  findEarlierVersion,
  findFindingAid,
  findingAidTraits,
  rememberFindingAid,
  type Resemblance,
} from './finding-aids.js';
import type { FindingAidTraits } from './same-finding-aid.js';

export interface Progress {
  path: string;
  phase: 'reading' | 'writing';
  /** From 0 to 1. */
  share: number;
}

export interface ImportOptions {
  draft?: boolean;
  dryRun?: boolean;
  /** The id of the finding aid that the file is a version of, or null for none. By default it is told. */
  replaces?: string | null;
  limits?: XmlLimits;
  onProgress?: (progress: Progress) => void;
}

export interface ImportedFile extends Counts {
  /** The id of the top-level description. */
  id: string;
  title?: string;
  unmapped: Record<string, number>;
  warnings: string[];
  /** Set if nothing was written because this file, later in the same import, is the version held. */
  supersededBy?: string;
}

/** Imports one file in one transaction. `later` gives the paths of the files to come, by digest. */
export function importFile(
  db: Db,
  file: InputFile,
  later: ReadonlyMap<string, string>,
  options: ImportOptions,
): Promise<ImportedFile> {
  return writeCatalog(db, (writer) => write(writer, file, later, options), options);
}

async function write(
  writer: Writer,
  file: InputFile,
  later: ReadonlyMap<string, string>,
  { draft, replaces, limits, onProgress }: ImportOptions,
): Promise<ImportedFile> {
  const report = new ReadReport();
  const bytes = counting(readChunks(file.path), (done) =>
    onProgress?.({ path: file.path, phase: 'reading', share: done / file.size }),
  );
  const tree = await stageTree(writer.db, readUnits(bytes, { report, limits }));
  const { description } = tree.top;

  // Or two imports at once could each take the same finding aid for a new one.
  await takeLock(writer.db, 'import');
  const traits = findingAidTraits(tree, path.resolve(file.path));
  const { earlier, similar } = await identify(writer.db, traits, replaces);
  const id = earlier?.root_id ?? mintId();
  const head = { id, title: description.title };

  const isOtherVersion = earlier && earlier.file_digest !== file.digest;
  const supersededBy = isOtherVersion ? later.get(earlier.file_digest) : undefined;
  if (supersededBy) return { ...head, ...noCounts(), unmapped: {}, warnings: [], supersededBy };

  const counts = await writeTree(writer, tree, {
    top: { id, parentId: null, position: FIRST_POSITION },
    sourceId: null,
    draft,
    onProgress: (done) =>
      onProgress?.({ path: file.path, phase: 'writing', share: done / tree.size }),
  });
  await rememberFindingAid(writer.db, { ...traits, root_id: id, file_digest: file.digest });

  const warnings = [
    isOtherVersion && earlier.path !== traits.path && `replaces the version from ${earlier.path}`,
    earlier && earlier.title !== traits.title && `gives a new title to ${earlier.root_id}`,
    similar &&
      `is taken for a new finding aid, though it resembles ${similar.root_id} from ${similar.path}; see --replace`,
    tree.top.draft && 'is marked as internal or as a draft, so it is not public',
    missingEssentials(description),
    report.unmapped.size > 0 && `no place in ISAD(G) for ${report.listUnmapped()}`,
    ...report.warnings,
  ].filter((warning) => typeof warning === 'string');
  return { ...head, ...counts, unmapped: Object.fromEntries(report.unmapped), warnings };
}

async function identify(
  db: Transaction,
  traits: FindingAidTraits,
  replaces: ImportOptions['replaces'],
): Promise<Resemblance> {
  if (replaces === undefined) return findEarlierVersion(db, traits);
  if (replaces === null) return {};
  const earlier = await findFindingAid(db, replaces);
  if (!earlier) throw new UserError(`No imported finding aid has the id "${replaces}".`);
  return { earlier };
}

function missingEssentials(description: Description): string | undefined {
  const missing = ELEMENTS.filter(({ essential, key }) => essential && !description[key]);
  if (missing.length === 0) return undefined;
  const names = missing.map(
    ({ number, key }) => `${key.replace(/[A-Z]/g, ' $&').toLowerCase()} (${number})`,
  );
  return `the top level lacks these essential elements: ${names.join(', ')}`;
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
