import type { Description } from '../../description/description.js';
import { comparable } from '../../description/text.js';
import type { ReadUnit } from '../../formats/format.js';
import { digest } from '../../platform/digest.js';
import { BATCH_SIZE, rowsOf, run, sql, type Transaction } from '../../platform/sql.js';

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

const BATCH_CHARACTERS = 4_000_000;
const TITLE_LENGTH = 200;

/** What tells a unit from the others. `title` is folded text; the rest are digests. */
export interface Traits {
  code?: string;
  title?: string;
  dates?: string;
  /** All but the code, title and level, if there is more. */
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
  let [size, depth, characters] = [0, 0, 0];
  let last: Pick<StagedTree, 'top' | 'traits'> | undefined;

  async function flush(): Promise<void> {
    characters = 0;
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
    const traits = traitsOf(description, children.get(number));
    children.delete(number);
    children.set(parentNumber, digest(children.get(parentNumber), traits.subtree));

    contents.push({ number, content: { description, internal, draft } satisfies StagedContent });
    const place = { number, parent_number: parentNumber, depth: unit.depth };
    outline.push({ ...place, xml_id: xmlId && digest(xmlId), ...traits });
    last = { top: unit, traits };
    size++;
    depth = Math.max(depth, unit.depth);
    characters += JSON.stringify(description).length;
    if (contents.length >= BATCH_SIZE || characters > BATCH_CHARACTERS) await flush();
  }
  await flush();

  if (!last) throw new Error('A document has at least its top unit');
  return { ...last, size, depth };
}

function traitsOf(description: Description, children: string | undefined): Traits {
  const { referenceCode, title, level, ...rest } = description;
  const code = comparable(referenceCode);
  const content = digest(referenceCode, title, level, rest);
  const dates = rest.dates?.map(({ text }) => comparable(text));
  const said = { ...rest, dates, archive: undefined, findingAidId: undefined };
  return {
    code: code ? digest(code) : undefined,
    title: titleTrait(description),
    dates: dates && digest(dates),
    rest: Object.values(said).some(Boolean) ? digest(said) : undefined,
    content,
    subtree: digest(content, children),
  };
}

/** Without its dates, which one exporter puts inside the title and another beside it. */
function titleTrait({ title = '', dates = [] }: Description): string | undefined {
  const bare = dates.reduce((rest, { text }) => rest.replace(text, ' '), title);
  const folded = comparable(bare) || comparable(title);
  return Array.from(folded).slice(0, TITLE_LENGTH).join('') || undefined;
}
