import type { Verb } from '../../oai/protocol.js';
import { Refusal } from '../../platform/refusal.js';
import type { Message } from '../../platform/wording.js';
import { childAt, childElements, textAt } from '../../xml/element.js';
import type { Reply } from './reply.js';
import { Seen } from './seen.js';

const MOST_STALE_PAGES = 10;
const MOST_EMPTY_PAGES = 1000;
/** `completeListSize` may be an estimate (3.5), so only a list well short of it is remarked on. */
const SHORT_SHARE = 0.9;

/** Watches that a list is getting somewhere. Tokens tell little: some servers reuse one throughout. */
export class Progress {
  private readonly seen = new Seen();
  private readonly emptyTokens = new Set<string>();
  private stalePages = 0;
  private received = 0;
  private announced?: number;

  constructor(
    private readonly url: string,
    private readonly verb: Verb,
    private readonly isFromStart: boolean,
  ) {}

  note({ root, headers }: Reply, bookmark?: string, listSize?: number): void {
    const sets = childElements(childAt(root, this.verb), 'set');
    const keys = [
      ...headers.map(({ identifier }) => identifier),
      ...sets.map((set) => textAt(set, 'setSpec') ?? ''),
    ];
    const fresh = keys.filter((key) => this.seen.add(key)).length;
    this.received += fresh > 0 ? keys.length : 0;
    this.announced = listSize ?? this.announced;
    if (!bookmark) return;

    if (fresh > 0) {
      this.stalePages = 0;
      this.emptyTokens.clear();
    } else if (keys.length > 0 || this.emptyTokens.has(bookmark)) {
      this.stalePages++;
    } else {
      this.emptyTokens.add(bookmark);
    }

    const { url } = this;
    if (this.stalePages >= MOST_STALE_PAGES) throw new Refusal('problems.endlessList', { url });
    if (this.emptyTokens.size >= MOST_EMPTY_PAGES) {
      throw new Refusal('problems.emptyPages', { url, pages: MOST_EMPTY_PAGES });
    }
  }

  hasAll(): boolean {
    return this.announced !== undefined && this.received >= this.announced;
  }

  shortfall(): Message[] {
    const { isFromStart, received, announced = 0 } = this;
    if (!isFromStart || received >= announced * SHORT_SHARE) return [];
    return [{ key: 'problems.shortList', values: { received, announced } }];
  }
}
