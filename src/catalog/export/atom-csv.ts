import { atomRow, COLUMNS, type RowUnit } from '../../formats/atom/write.js';
import { csvRows } from '../../platform/csv.js';

type ExportedUnit = RowUnit & { archiveName?: string | null };

/** AtoM's ISAD(G) CSV for batches of units in document order. `culture` is their language. */
export async function* atomCsv(
  batches: AsyncIterable<ExportedUnit[]> | Iterable<ExportedUnit[]>,
  { culture }: { culture?: string } = {},
): AsyncGenerator<string> {
  const ancestors: string[] = [];

  /** A unit whose parent is not in the file stands at its top, and names its archive. */
  function placed(unit: ExportedUnit): RowUnit {
    ancestors.length = ancestors.lastIndexOf(unit.parentId ?? '') + 1;
    ancestors.push(unit.id);
    if (ancestors.length > 1) return unit;
    const archive = unit.description.archive ?? unit.archiveName ?? undefined;
    return { ...unit, parentId: null, description: { ...unit.description, archive } };
  }

  yield csvRows([COLUMNS], { lineEnds: 'unix' });
  for await (const units of batches) {
    const rows = units.map((unit) => atomRow(placed(unit), culture));
    yield csvRows(rows, { lineEnds: 'unix' });
  }
}
