import type { Verb } from '../../oai/protocol.js';
import { Refusal } from '../../platform/refusal.js';
import type { Message } from '../../platform/wording.js';
import { childAt, childElements, descendants, textAt } from '../../xml/element.js';
import { type Arguments, ask, type Endpoint } from './ask.js';
import { Progress } from './progress.js';
import { detailsOf, type Reply, RepositoryError } from './reply.js';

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
  /** The list ends here, well short of the length that it announced. */
  endsShort?: boolean;
}

interface ListPage {
  facts: PageFacts;
  reply?: Reply;
}

const MOST_RESTARTS = 3;

/**
 * The pages of any list; an empty list has one, without a reply. If the repository loses its
 * place, the list starts again. It ends without an error only if the repository said that it ended.
 */
export async function* listPages(
  endpoint: Endpoint,
  first: Arguments,
  bookmark?: string,
): AsyncGenerator<ListPage> {
  const notices: Message[] = [];
  for (let restarts = 0; ; restarts++) {
    const loss = yield* follow(endpoint, first, restarts === 0 ? bookmark : undefined, notices);
    if (!loss) return;
    if (restarts === MOST_RESTARTS) throw loss;
    const code = loss instanceof RepositoryError ? loss.code : 'resumptionToken';
    notices.push({ key: 'problems.restarted', values: { code } });
  }
}

/** One pass over a list. Returns nothing at its end, or else why its place was lost. */
async function* follow(
  endpoint: Endpoint,
  first: Arguments,
  bookmark: string | undefined,
  notices: Message[],
): AsyncGenerator<ListPage, Refusal | undefined> {
  const { verb } = first;
  const { url } = endpoint;
  const progress = new Progress(url, verb, bookmark === undefined);
  let token = bookmark;
  // A server that reuses one token keeps the place itself, and moves on even if its reply is lost.
  let keepsPlace = false;
  let mayHaveLostReply = bookmark !== undefined;
  const onRetry: Endpoint['onRetry'] = (fault, waitMs) => {
    mayHaveLostReply ||= fault.key !== 'problems.httpStatus';
    endpoint.onRetry?.(fault, waitMs);
  };

  do {
    let reply: Reply;
    try {
      reply = await ask({ ...endpoint, onRetry }, token ? { verb, resumptionToken: token } : first);
    } catch (error) {
      if (!(error instanceof RepositoryError)) throw error;
      const isEmpty = error.code === 'noRecordsMatch';
      // In mid-list, "no records" ends only a list that has delivered all that it announced.
      if (token && (isEmpty ? !progress.hasAll() : error.code === 'badResumptionToken'))
        return error;
      if (!isEmpty) throw error;
      const { responseDate, warnings } = error.reply;
      yield { facts: { responseDate, warnings: [...notices, ...warnings], rejections: [] } };
      return undefined;
    }

    try {
      const facts = factsOf(reply, verb);
      keepsPlace ||= token !== undefined && facts.bookmark === token;
      if (keepsPlace && mayHaveLostReply) return new Refusal('problems.lostPage', { url });
      mayHaveLostReply = false;
      progress.note(reply, facts.bookmark, facts.listSize);
      const shortfall = facts.bookmark ? [] : progress.shortfall();
      facts.warnings.push(...notices.splice(0), ...shortfall);
      facts.endsShort = shortfall.length > 0;
      token = facts.bookmark;
      yield { facts, reply };
    } finally {
      await reply.close();
    }
  } while (token);
  return undefined;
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
