/** Where in a file, as its author sees it. */
export interface Place {
  line?: number;
  worksheet?: string;
  row?: number;
  /** Its letters: "C". */
  column?: string;
  heading?: string;
}

/** Something to tell of a file, as a key of the wording, so that each reads it in their language. */
export interface Notice extends Place {
  key: string;
  values?: Record<string, string | number | undefined>;
}

export type Warn = (notice: Notice) => void;

/** A file that is not imported, with all that is known to be wrong with it. */
export class FileRefusal extends Error {
  readonly notices: Notice[];

  constructor(...notices: Notice[]) {
    super(notices.map(({ key }) => key).join(', '));
    this.notices = notices;
  }
}

const MOST_OF_A_KIND = 20;
const LONGEST_QUOTE = 80;

/** Gathers notices. A fault in every row of a long sheet is listed a few times, and then counted. */
export class Notices {
  private readonly kinds = new Map<string, { listed: Notice[]; more: number }>();

  add(notice: Notice): void {
    const kind = this.kinds.get(notice.key) ?? { listed: [], more: 0 };
    this.kinds.set(notice.key, kind);
    if (kind.listed.length < MOST_OF_A_KIND) kind.listed.push(notice);
    else kind.more++;
  }

  list(): Notice[] {
    return [...this.kinds.values()].flatMap(({ listed, more }) =>
      more > 0 ? [...listed, { key: 'importer.more', values: { count: more } }] : listed,
    );
  }

  refuseIfAny(): void {
    if (this.kinds.size > 0) throw new FileRefusal(...this.list());
  }
}

/** A user's text, short enough to quote in a message. */
export function excerpt(text: string): string {
  const characters = Array.from(
    text.slice(0, 2 * LONGEST_QUOTE).replace(/[\s\p{Cc}\p{Cs}]+/gu, ' '),
  );
  const start = characters.slice(0, LONGEST_QUOTE).join('');
  return characters.length > LONGEST_QUOTE ? `${start}…` : start;
}
