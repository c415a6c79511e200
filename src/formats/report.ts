const MOST_WARNINGS = 100;

/** What a reader has to say of a document besides its units. */
export class ReadReport {
  /** How often each element that has no place in the model was met. */
  readonly unmapped = new Map<string, number>();
  readonly warnings = new Set<string>();

  countUnmapped(name: string): void {
    this.unmapped.set(name, (this.unmapped.get(name) ?? 0) + 1);
  }

  warn(message: string): void {
    if (this.warnings.size < MOST_WARNINGS) this.warnings.add(message);
    else this.warnings.add('there are more warnings than these');
  }

  /** Such as "head (12), physloc (1)", commonest first. */
  listUnmapped(): string {
    return [...this.unmapped]
      .sort(([, a], [, b]) => b - a)
      .map(([name, count]) => `${name} (${count})`)
      .join(', ');
  }
}
