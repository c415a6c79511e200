import { parseDatestamp, SECONDS } from '../../oai/datestamp.js';
import { type ErrorCode, type Header, OAI_NAMESPACE, OAI_SCHEMA } from '../../oai/protocol.js';
import { type HttpReply, PassingFault } from '../../platform/http.js';
import { Refusal } from '../../platform/refusal.js';
import { Spool } from '../../platform/spool.js';
import { childAt, descendants, textAt, type XmlElement } from '../../xml/element.js';
import { declaredEncoding, markedEncoding } from '../../xml/encoding.js';
import { XmlError } from '../../xml/error.js';
import { streamXml } from '../../xml/stream.js';
import { type Endpoint, queryOf, readAnswer, requestUrl, withRetries } from '../client/ask.js';
import { detailsOf, errorsIn, type Reply } from '../client/reply.js';
import { Findings, type Judge, type Rule } from './findings.js';

/** A reply, with the judge for the rule that it was asked for. */
export interface Answer extends Judge {
  /** Where it came from, after any redirects. */
  url: string;
  /** The verb's element. */
  body?: XmlElement;
  errors: string[];
  headers: Header[];
  ending?: XmlElement;
  token?: string;
}

type Query = Record<string, string | undefined>;

const MOST_SILENCES = 3;
const DECLARATION_BYTES = 200;
const CLOCK_TOLERANCE_MS = 600_000;

/** The repository has stopped answering, so that there is no point in asking more. */
export class GaveUp extends Error {}

/** Sends the check's requests, and holds every reply to the rules that apply to all. */
export class Examiner {
  readonly findings = new Findings();
  private silences = 0;

  constructor(readonly endpoint: Endpoint) {}

  /** Gives nothing, and fails the rule, if the reply is not the verb's answer. */
  async expect(
    rule: Rule,
    args: Query,
    { allow, method = 'GET' }: { allow?: ErrorCode; method?: string } = {},
  ): Promise<Answer | undefined> {
    const answer = await this.send(rule, queryOf(args), method);
    if (!answer || (allow && answer.errors.includes(allow))) return answer;
    const { verb } = args;
    if (answer.errors.length > 0)
      answer.fail('unexpectedError', { verb, code: answer.errors.join(', ') });
    else if (!answer.body) answer.fail('noAnswer', { verb });
    else return answer;
    return undefined;
  }

  /** Gives nothing, and fails the rule, if the reply is not OAI-PMH. */
  async send(rule: Rule, query: string, method = 'GET'): Promise<Answer | undefined> {
    if (this.silences >= MOST_SILENCES) throw new GaveUp();
    const { url, http } = this.endpoint;
    const request = requestUrl(url, query);
    const sender = method === 'GET' ? http : { ...http, get: () => http.post(url, query) };
    this.silences++;
    try {
      const outcome = await withRetries({ ...this.endpoint, http: sender }, request, (response) =>
        this.read(response, request, query),
      );
      if (outcome instanceof Refusal) throw outcome;
      return { ...this.findings.judge(rule, request), ...outcome };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.findings.judge(rule, request).fail(error);
      return undefined;
    }
  }

  /** A fault is a finding, and is returned. Only a request to wait is thrown, to be repeated. */
  private async read(
    response: HttpReply,
    request: string,
    query: string,
  ): Promise<Omit<Answer, keyof Judge> | Refusal> {
    const { url, status } = response;
    const isBusy = status === 429 || status === 503;
    if (!isBusy) this.silences = 0;
    const raw = new Spool();
    try {
      const reply = await readAnswer({ ...response, body: copied(response.body, raw) });
      await reply.close();
      const errors = errorsIn(reply).map((error) => detailsOf(error).code || '?');
      const args = new URLSearchParams(query);
      judgeHttp(this.findings.judge('http', request), response);
      judgeEnvelope(this.findings.judge('envelope', request), reply, errors, args);
      await judgeXml(this.findings.judge('xml', request), reply, raw);

      const [ending] = descendants(reply.root, 'resumptionToken');
      const body = childAt(reply.root, args.get('verb') ?? '');
      return { url, body, errors, headers: reply.headers, ending, token: textAt(ending) };
    } catch (error) {
      if (error instanceof PassingFault && !isBusy) return error;
      throw error;
    } finally {
      await raw.close();
    }
  }
}

async function* copied(body: AsyncIterable<Buffer>, copy: Spool): AsyncGenerator<Buffer> {
  for await (const chunk of body) {
    await copy.write(chunk);
    yield chunk;
  }
}

/** Sections 3.1.2.1 and 3.1.2.2. */
function judgeHttp(judge: Judge, response: HttpReply): void {
  const type = response.header('content-type')?.split(';')[0]?.trim().toLowerCase() ?? '';
  if (type !== 'text/xml') judge.warn('contentType', { type });
  if (response.status !== 200) judge.fail('errorStatus', { status: response.status });
}

/** Section 3.2. */
function judgeEnvelope(judge: Judge, reply: Reply, errors: string[], args: URLSearchParams): void {
  const { root, responseDate } = reply;
  if (root.namespace !== OAI_NAMESPACE) judge.fail('namespace', { found: root.namespace ?? '' });
  const locations = root.attributes.schemaLocation?.split(/\s+/) ?? [];
  if (!locations.includes(OAI_SCHEMA)) judge.warn('schemaLocation');

  const stated = textAt(root, 'responseDate') ?? '';
  if (parseDatestamp(stated)?.granularity !== SECONDS) {
    judge.fail('responseDate', { found: stated.replace(/\d/g, '0') });
  } else if (responseDate && responseDate.getTime() - Date.now() > CLOCK_TOLERANCE_MS) {
    judge.warn('clock');
  }

  const echoed = childAt(root, 'request')?.attributes;
  if (!echoed) return judge.fail('noRequest');
  if (errors.includes('badVerb') || errors.includes('badArgument')) {
    if (Object.keys(echoed).length > 0) judge.warn('echoAfterError');
  } else if (errors.length === 0 && [...args].some(([name, value]) => echoed[name] !== value)) {
    judge.warn('echo');
  }
}

/** What our own client forgives, other harvesters do not. */
async function judgeXml(judge: Judge, { warnings }: Reply, raw: Spool): Promise<void> {
  for (const warning of warnings) judge.fail(warning);
  if (warnings.length > 0) return;
  const head = await raw.slice(0, Math.min(raw.size, DECLARATION_BYTES));
  const encoding = markedEncoding(head) ?? declaredEncoding(head) ?? 'utf-8';
  if (encoding !== 'utf-8') judge.fail('notUtf8', { encoding });
  try {
    const parts = streamXml(raw.read(), { detach: () => true });
    while (!(await parts.next()).done);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    judge.fail('illFormed', { cause: error.message });
  }
}
