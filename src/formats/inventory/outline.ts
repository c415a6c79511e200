import type { Description } from '../../description/description.js';
import { standardLevel } from '../../description/levels.js';
import { comparable } from '../../description/text.js';
import type { Cells } from './cells.js';
import { GROUP_FIELDS, type Layout } from './layout.js';
import { FILE_RANK, rankOf } from './ranks.js';

/** Where the order of the rows puts a unit. */
export interface Spot {
  number: number;
  rank?: number;
  /** The number of the unit that it would be part of. */
  above?: number;
  /** And of the one at the top of those. */
  top: number;
}

export interface Placed {
  spot: Spot;
  row: number;
  description: Description;
}

interface Group {
  title: string;
  level: string;
  rank: number;
}

const GROUP_LEVELS = ['fonds', 'subfonds', 'section', 'subsection', 'series', 'subseries'];

/**
 * Follows a table down, as its reader would: a row belongs to the last one of a wider level, and
 * columns such as "Fondo" and "Serie" name units that need have no row of their own.
 */
export class Outline {
  /** Widest first. */
  private open: Spot[] = [];
  private groups: Group[] = [];
  private readonly named = new Map<string, Placed & { hasRow: boolean }>();

  constructor(
    private readonly layout: Layout,
    private readonly nextNumber: () => number,
  ) {}

  place(cells: Cells, description: Description, row: number): Placed {
    const rank = rankOf(description.level);
    const groups = this.groupsOf(cells, description, rank);
    const isSame = JSON.stringify(groups) === JSON.stringify(this.groups);
    const wasNamed = this.named.size;
    const chain = isSame ? [] : groups.map((_, at) => this.name(groups.slice(0, at + 1), row));
    if (!isSame) [this.groups, this.open] = [groups, chain.map(({ spot }) => spot)];

    const innermost = this.named.get(keyOf(groups));
    const isHeading = !description.title && rank === undefined && this.named.size > wasNamed;
    if (innermost && !innermost.hasRow && (isHeading || rank === innermost.spot.rank)) {
      innermost.hasRow = true;
      const whole = { ...innermost.description, ...description };
      return { spot: innermost.spot, row, description: whole };
    }

    this.open = this.open.filter((spot) => (spot.rank ?? 0) < (rank ?? FILE_RANK));
    const spot = this.spotUnder(this.open.at(-1), rank);
    if (rank !== undefined) this.open.push(spot);
    return { spot, row, description };
  }

  /** The units that columns named and no row described. */
  implied(): Placed[] {
    return [...this.named.values()].filter(({ hasRow }) => !hasRow);
  }

  /** A blank cell before the first filled one repeats the row above, as merged cells do. */
  private groupsOf(cells: Cells, { title }: Description, rank = Infinity): Group[] {
    const own: Group[] = [];
    for (const [at, field] of GROUP_FIELDS.entries()) {
      const heading = this.layout.columns.get(field)?.[0]?.heading;
      const groupRank = heading === undefined ? Infinity : (rankOf(GROUP_LEVELS[at]) ?? 0);
      if (heading === undefined || groupRank > rank) continue;
      const name = cells.text(field) || (groupRank === rank ? title : undefined);
      const isStandard = standardLevel(GROUP_LEVELS[at] ?? '') !== undefined;
      const level = standardLevel(heading) ?? (isStandard ? GROUP_LEVELS[at] : heading) ?? heading;
      if (name) own.push({ title: name, level, rank: groupRank });
    }
    const widest = Math.min(own[0]?.rank ?? Infinity, rank);
    return [...this.groups.filter((group) => group.rank < widest), ...own];
  }

  private name(path: Group[], row: number): Placed {
    const key = keyOf(path);
    const { title, level, rank } = path.at(-1) ?? {};
    const parent = this.named.get(keyOf(path.slice(0, -1)));
    const placed = this.named.get(key) ?? {
      spot: this.spotUnder(parent?.spot, rank),
      row,
      description: { title, level },
      hasRow: false,
    };
    this.named.set(key, placed);
    return placed;
  }

  private spotUnder(parent: Spot | undefined, rank: number | undefined): Spot {
    const number = this.nextNumber();
    return { number, rank, above: parent?.number, top: parent?.top ?? number };
  }
}

function keyOf(path: Group[]): string {
  return path.map(({ rank, title }) => `${rank} ${comparable(title)}`).join('/');
}
