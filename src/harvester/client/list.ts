import type { Verb } from '../../oai/protocol.js';
import { Refusal } from '../../platform/refusal.js';
import type { Message } from '../../platform/wording.js';
import { childAt, childElements, descendants, textAt } from '../../xml/element.js';
import { type Arguments, ask, type Endpoint } from './ask.js';
import { detailsOf, type Reply, RepositoryError } from './reply.js';
import { Seen } from './seen.js';

/** What every page of a list says, besides its items. */
export interface PageFacts {
  responseDate?: Date;
  /** The repository's estimate of the whole list's length. */
  listSize?: number;
  /** Pass it back to go on after this page. The last page has none. */
  bookmark?: string;
  /** Repairs and oddities, by which nothing was lost. */
  warnings: Message[];
  /** Items that the repository failed to send and did not name. Absence then proves nothing. */
  rejections: Message[];
}

const MOST_RESTARTS = 3;
const MOST_STALE_PAGES = 10;
const MOST_EMPTY_PAGES = 1000;
/** `completeListSize` may be an estimate (3.5), so only a list well short of it is remarked on. */
const SHORT_SHARE = 0.9;

/**
 * The pages of any list; an empty list has one, without a reply. If the repository loses its
 * place, the list starts again. It ends without an error only if the repository said that it ended.
 */
export async function* listPages(
  endpoint: Endpoint,
  first: Arguments,
  bookmark?: string,
): AsyncGenerator<{ facts: PageFacts; reply?: Reply }> {
  const { verb } = first;
  let token = bookmark;
  let progress = new Progress(endpoint.url, verb, token === undefined);
  let restarts = 0;
  const notices: Message[] = [];

  for (;;) {
    let reply: Reply;
    try {
      reply = await ask(endpoint, token ? { verb, resumptionToken: token } : first);
    } catch (error) {
      if (!(error instanceof RepositoryError)) throw error;
      const { code } = error;
      // In mid-list, "no records" ends only a list that has delivered all that it announced.
      if (code === 'noRecordsMatch' && (!token || progress.hasAll())) {
        const { responseDate, warnings } = error.reply;
        yield { facts: { responseDate, warnings: [...notices, ...warnings], rejections: [] } };
        return;
      }
      const isLost = code === 'badResumptionToken' || code === 'noRecordsMatch';
      if (!token || !isLost || restarts++ === MOST_RESTARTS) throw error;
      notices.push({ key: 'problems.restarted', values: { code } });
      token = undefined;
      progress = new Progress(endpoint.url, verb, true);
      continue;
    }

    try {
      const facts = factsOf(reply, verb);
      progress.note(reply, facts);
      facts.warnings.push(...notices.splice(0), ...(facts.bookmark ? [] : progress.shortfall()));
      token = facts.bookmark;
      yield { facts, reply };
    } finally {
      await reply.close();
    }
    if (!token) return;
  }
}

function factsOf({ root, responseDate, warnings }: Reply, verb: Verb): PageFacts {
  const list = childAt(root, verb);
  // A token that strayed out of its list still means that there is more.
  const ending = descendants(root, 'resumptionToken')[0];
  const listSize = Number(ending?.attributes.completeListSize);
  return {
    responseDate,
    listSize: Number.isSafeInteger(listSize) && listSize > 0 ? listSize : undefined,
    bookmark: textAt(ending),
    warnings: [...warnings],
    // AtoM does this for each finding aid that is missing from its cache.
    rejections: childElements(list, 'error').map((error) => ({
      key: 'problems.errorInList',
      values: detailsOf(error),
    })),
  };
}

/** Watches that a list is getting somewhere. Tokens tell little: some servers reuse one throughout. */
class Progress {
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

  note({ root, headers }: Reply, { bookmark, listSize }: PageFacts): void {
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
