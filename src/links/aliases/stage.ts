import { excerpt } from '../../formats/notice.js';
import { rowsOf, run, sql, type Transaction } from '../../platform/sql.js';
import { decodeLink, linkOf } from '../link.js';
import { keysOf } from '../resolve.js';
import { matchRules } from '../rules/match.js';
import type { RuleSet } from '../rules/store.js';
import { escapeTarget, type Home, hostsOf, isAtOtherPort, isTarget } from '../target.js';
import { keyOf, keyOfLink, LONGEST_KEY } from './key.js';
import type { AliasRow } from './rows.js';

export interface Surroundings {
  home: Home;
  rules: RuleSet;
}

interface Staged extends AliasRow {
  key?: string;
  unit_id?: string;
  url?: string;
  /** Of a `url`: its host, and what it would be looked up by if that host were ours. */
  host?: string;
  url_key?: string;
  /** The last part of a key in `links.rows`. */
  fault?: string;
}

const BATCH = 5000;
const LONGEST_TARGET = 2000;
const DESCRIPTION = /\/descriptions\/([0-9a-z]{12})(\/[^?]*)?$/;

/** Fills `staged_aliases`, and gives the hosts that are known to lead here. */
export async function stageAliases(
  db: Transaction,
  given: AsyncIterable<AliasRow> | AliasRow[],
  { home, rules }: Surroundings,
): Promise<string[]> {
  await run(
    db,
    sql`create temporary table staged_aliases (
          number integer, worksheet text, "row" integer, old text, new text, key text collate "C",
          unit_id text collate "C", url text, host text, url_key text collate "C", fault text,
          other text
        ) on commit drop`,
  );
  const ownHosts = ['', ...hostsOf(home)];
  const hosts = new Set([...ownHosts, ...rules.matchers.flatMap((matcher) => matcher.hosts)]);

  function oldPart(old: string): Partial<Staged> {
    const sent = linkOf(old);
    const link = decodeLink(sent);
    const match = sent.query ? matchRules(rules.matchers, sent)[0] : undefined;
    // Under the rule's name for it, a link is found whatever other fields come with it.
    const key = (match?.fields.length && keysOf(match)[0]) || keyOfLink(link);
    if (sent.host) hosts.add(sent.host);
    if (old === '') return { fault: 'noOld' };
    if (key.length > LONGEST_KEY) return { fault: 'tooLong', old: excerpt(old) };
    const isAddress = sent.host !== '' || old.startsWith('/');
    return isAddress && home.isOwn(link.path) ? { fault: 'own' } : { key };
  }

  function newPart(target: string): Partial<Staged> {
    if (target === '') return { fault: 'noNew' };
    if (target.length > LONGEST_TARGET) return { fault: 'tooLong', new: excerpt(target) };
    if (!/^(\/|[a-z]+:\/\/)/i.test(target)) return {};
    if (!isTarget(target)) return { fault: 'badUrl' };
    const url = escapeTarget(target);
    const link = linkOf(url);
    const { host, path } = link;
    if (isAtOtherPort(link, home)) return { url, host };
    const [own, id, rest] = (ownHosts.includes(host) && DESCRIPTION.exec(url)) || [];
    if (id) return { unit_id: id, url: rest ? own : undefined };
    return { url, host, url_key: home.isOwn(path) ? undefined : keyOf(url) };
  }

  const batch: object[] = [];
  let writing: Promise<unknown> = Promise.resolve();
  async function flush(): Promise<void> {
    const staged = rowsOf(sql`staged_aliases`, batch.splice(0));
    await writing;
    writing = run(db, sql`insert into staged_aliases select * from ${staged}`);
    // Its failure is met at the next flush.
    writing.catch(() => undefined);
  }

  let number = 0;
  for await (const row of given) {
    batch.push(Object.assign({ number: ++number }, row, newPart(row.new), oldPart(row.old)));
    if (batch.length === BATCH) await flush();
  }
  await flush();
  await writing;
  await run(db, sql`analyze staged_aliases`);
  return [...hosts];
}
