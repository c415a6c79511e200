import type { Description } from '../../description/description.js';
import { comparable } from '../../description/text.js';
import type { ReadUnit } from '../../formats/format.js';
import { digest } from '../../platform/digest.js';
import {
  BATCH_BYTES,
  BATCH_SIZE,
  rows,
  rowsOf,
  run,
  sql,
  type Transaction,
} from '../../platform/sql.js';

/*
 * A finding aid is read into temporary tables first. Its units arrive children first, while
 * they must be matched and written parents first, and a large one does not fit in memory.
 */
const TABLES = sql`
  create temporary table if not exists staged_units (
    number integer primary key,
    content json
  ) on commit delete rows;

  create temporary table if not exists staged_outline (
    number integer primary key,
    parent_number integer,
    depth integer,
    bytes integer,
    xml_id text collate "C",
    code text collate "C",
    title text collate "C",
    dates text collate "C",
    rest text collate "C",
    content text collate "C",
    subtree text collate "C"
  ) on commit delete rows;

  create temporary table if not exists matches (
    number integer primary key,
    unit_id text collate "C" unique
  ) on commit delete rows;

  create temporary table if not exists placements (
    number integer primary key,
    unit_id text collate "C",
    position text collate "C"
  ) on commit delete rows;

  truncate staged_units, staged_outline, matches, placements`;

const TITLE_LENGTH = 200;

/** What tells a unit from the others. `title` is folded text; the rest are digests. */
export interface Traits {
  code?: string;
  title?: string;
  dates?: string;
  /** All but the code, title and level, if that is more than dates. */
  rest?: string;
  content: string;
  subtree: string;
}

export type StagedContent = Pick<ReadUnit, 'description' | 'internal' | 'draft'>;

export interface StagedTree {
  top: ReadUnit;
  traits: Traits;
  size: number;
  /** The depth of its deepest unit. */
  depth: number;
}

/** Reads a document's units into the staging tables, in place of any that were there. */
export async function stageTree(
  db: Transaction,
  units: AsyncIterable<ReadUnit> | Iterable<ReadUnit>,
): Promise<StagedTree> {
  await run(db, TABLES);
  // For each unit still open, the digest of the children seen so far.
  const children = new Map<number | undefined, string>();
  const contents: object[] = [];
  const outline: object[] = [];
  let [size, depth, held] = [0, 0, 0];
  let last: Pick<StagedTree, 'top' | 'traits'> | undefined;

  async function flush(): Promise<void> {
    held = 0;
    await run(
      db,
      sql`with contents as (
            insert into staged_units select * from ${rowsOf(sql`staged_units`, contents.splice(0))}
          )
          insert into staged_outline select * from ${rowsOf(sql`staged_outline`, outline.splice(0))}`,
    );
  }

  for await (const unit of units) {
    const { number, parentNumber, description, internal, draft, xmlId } = unit;
    const content: StagedContent = { description, internal, draft };
    const bytes = JSON.stringify(content).length;
    const traits = traitsOf(content, children.get(number));
    children.delete(number);
    children.set(parentNumber, digest(children.get(parentNumber), traits.subtree));

    contents.push({ number, content });
    const place = { number, parent_number: parentNumber, depth: unit.depth, bytes };
    outline.push({ xml_id: xmlId && digest(xmlId), ...place, ...traits });
    last = { top: unit, traits };
    size++;
    depth = Math.max(depth, unit.depth);
    held += bytes;
    if (contents.length >= BATCH_SIZE || held > BATCH_BYTES) await flush();
  }
  await flush();

  if (!last) throw new Error('A document has at least its top unit');
  return { ...last, size, depth };
}

export async function loadStaged(
  db: Transaction,
  numbers: number[],
): Promise<Map<number, StagedContent>> {
  const staged = await rows<{ number: number; content: StagedContent }>(
    db,
    sql`select number, content from staged_units where number = any(${numbers})`,
  );
  return new Map(staged.map(({ number, content }) => [number, content]));
}

function traitsOf(
  { description, internal, draft }: StagedContent,
  children: string | undefined,
): Traits {
  const { referenceCode, title, level, dates, ...rest } = description;
  const code = comparable(referenceCode);
  const dateTexts = dates?.map(({ text }) => comparable(text));
  const content = digest(referenceCode, title, level, dates, rest, internal);
  const said = Object.assign({}, rest, { archive: undefined, findingAidId: undefined });
  return {
    code: code ? digest(code) : undefined,
    title: titleTrait(description),
    dates: dateTexts && digest(dateTexts),
    rest: Object.values(said).some(Boolean) ? digest(said, dateTexts) : undefined,
    content,
    subtree: digest(content, draft ?? false, children),
  };
}

/** Without its dates, which one exporter puts inside the title and another beside it. */
function titleTrait({ title = '', dates = [] }: Description): string | undefined {
  const bare = dates.reduce((rest, { text }) => rest.replace(text, ' '), title);
  const folded = comparable(bare) || comparable(title);
  return Array.from(folded).slice(0, TITLE_LENGTH).join('') || undefined;
}
