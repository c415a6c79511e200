import { checkRepository } from '../../../src/harvester/check/check.js';
import { wordReport } from '../../../src/harvester/check/worded.js';
import { readEnvironment } from '../../../src/platform/environment.js';
import { translator } from '../../../src/platform/wording.js';
import { runCommand } from '../../support/command.js';
import { ead } from '../../support/ead.js';
import { type Legajo, startLegajo } from '../../support/legajo.js';
import {
  HANDLED,
  numberedRecords,
  oaiError,
  providersPerTest,
} from '../../support/scripted-provider.js';

const start = providersPerTest();
let legajo: Legajo;

beforeAll(async () => {
  legajo = await startLegajo({ LEGAJO_PAGE_SIZE: '2' });
  const whole = { code: 'A', date: '1900', did: '<physdesc>1 caja</physdesc>' };
  await legajo.importXml(
    ead({
      ...whole,
      did: `${whole.did}<origination>Ruiz</origination>`,
      children: [{ ...whole, title: 'Cartas', level: 'series' }, 'Mapas', { date: '1901' }],
    }),
  );
});
afterAll(() => legajo.close());

async function check(url: string, options = {}) {
  const report = await checkRepository(readEnvironment({}), url, {
    allowPrivate: true,
    ...options,
  });
  return wordReport(report, translator('en'));
}

const faultsOf = ({ checks }) =>
  Object.fromEntries(
    checks
      .filter(({ problems }) => problems.length > 0)
      .map(({ id, outcome, problems }) => [id, `${outcome}: ${problems[0].message}`]),
  );

/** Our own provider seen through a proxy that edits its replies. It does not pass on a POST's form. */
async function checkSpoilt(spoil) {
  const proxy = await start({
    async fault(request) {
      const query = new URL(request.response.req.url, legajo.url).search;
      const sound = await (await fetch(`${legajo.url}/oai${query}`)).text();
      return spoil(
        sound.replace(`${legajo.url}/oai</baseURL>`, `${proxy.url}</baseURL>`),
        request.args,
        request,
      );
    },
  });
  const faults = faultsOf(await check(proxy.url));
  delete faults.post;
  return faults;
}

test('Legajo passes every rule, and its sample is counted with inherited creators', async () => {
  const report = await check(`${legajo.url}/oai`);
  expect(report.checks.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
  expect(report).toMatchObject({
    status: 'passed',
    completeness: { prefix: 'ead', records: 4, descriptions: 4, complete: 2 },
  });
  expect(report.completeness.elements.map(({ key, percent }) => `${key} ${percent}`)).toEqual([
    'referenceCode 50',
    'title 75',
    'dates 75',
    'level 50',
    'extent 50',
    'creators 100',
  ]);
  const whole = await check(`${legajo.url}/oai`, { prefix: 'oai_ead' });
  expect(whole.completeness).toMatchObject({ records: 1, descriptions: 4, complete: 2 });
});

const edit = (pattern, replacement) => (xml) => xml.replace(pattern, replacement);
const when = (test, spoil) => (xml, args) => (test(args) ? spoil(xml) : xml);

test.each([
  ['identify', 'failed: .*Identify', edit(/<Identify>.*<\/Identify>/s, '<error>Down</error>')],
  [
    'identity',
    'failed: .*not a legal adminEmail',
    edit(/(?<=<adminEmail>)[^<]+/, `a@${'b.'.repeat(40)} c`),
  ],
  ['identity', 'failed: adminEmail is missing', edit(/<adminEmail>.*?<\/adminEmail>/, '')],
  [
    'baseUrl',
    'warning: It states https://old.example/oai',
    edit(/(?<=<baseURL>)[^<]+/, 'https://old.example/oai'),
  ],
  ['xml', 'failed: A reply is in iso-8859-1', edit('UTF-8', 'ISO-8859-1')],
  ['xml', 'failed: .*bare ampersand', edit('Cartas', 'Cartas & más')],
  ['xml', 'failed: .*does not match <b>', edit('<repositoryName>', '<repositoryName><b>')],
  ['envelope', 'failed: responseDate has the form', edit('Z</responseDate>', '</responseDate>')],
  ['envelope', 'failed: The root’s namespace', edit('xmlns="http:', 'xmlns="https:')],
  [
    'http',
    'failed: .*status 400',
    (body) => ({ body, status: body.includes('<error') ? 400 : 200 }),
  ],
  [
    'formats',
    'failed: oai_dc is not offered',
    edit('>oai_dc</metadataPrefix>', '>dc</metadataPrefix>'),
  ],
  ['sets', 'failed: “a b” is not a legal setSpec', edit(/(?<=<set><setSpec>)[^<]+/, 'a b')],
  ['headers', 'failed: .*before earliestDatestamp', edit(/(?<=<earliestDatestamp>)\d/, '3')],
  [
    'getRecord',
    'failed: .*idDoesNotExist',
    when(
      (args) => args.verb === 'GetRecord',
      () => oaiError('idDoesNotExist'),
    ),
  ],
  [
    'dates',
    'failed: .*its own date',
    when(
      (args) => args.until?.length === 10 && args.from,
      () => oaiError('noRecordsMatch'),
    ),
  ],
  [
    'setFilter',
    'failed: .*header does not name',
    when((args) => args.set, edit(/<setSpec>/g, '<setSpec>x')),
  ],
  [
    'tokens',
    'warning: .*lacks its empty token',
    edit(/<resumptionToken[^>]*(\/>|><\/resumptionToken>)/, ''),
  ],
  [
    'tokens',
    'failed: .*badResumptionToken',
    when(
      (args) => args.resumptionToken,
      () => oaiError('badResumptionToken'),
    ),
  ],
  ['errors', 'failed: .*got badArgument, not badVerb', edit('"badVerb"', '"badArgument"')],
  ['records', 'failed: .*no format that Legajo reads', edit(/(?<=<\/?)ead(?=[\s>])/g, 'other')],
])('the rule %s reports "%s"', async (rule, problem, spoil) => {
  expect((await checkSpoilt(spoil))[rule]).toMatch(new RegExp(`^${problem}`));
});

test('a proxy that spoils nothing else is faulted for POST alone', async () => {
  expect(await checkSpoilt((xml) => xml)).toEqual({});
  expect(faultsOf(await check((await start()).url)).post).toContain('badVerb');
});

test('a check that is called off says that it did not finish', async () => {
  const controller = new AbortController();
  const provider = await start({
    fault({ verb }) {
      if (verb !== 'ListSets') return undefined;
      controller.abort();
      return HANDLED;
    },
  });
  const report = await check(provider.url, { signal: controller.signal });
  expect(report).toMatchObject({ status: 'unfinished', name: 'Scripted Archive' });
});

describe('legajo check', () => {
  test('prints one JSON object and exits 0 for a sound repository', async () => {
    const { status, stdout } = await runCommand([
      'check',
      ` ${legajo.url}/oai?verb=Identify`,
      '--json',
    ]);
    expect([status, JSON.parse(stdout).status]).toEqual([0, 'passed']);
  });

  test('says what to fix and exits 1 for a faulty one, and keeps its password to itself', async () => {
    const provider = await start({ records: numberedRecords(3) });
    const { status, stdout, stderr } = await runCommand([
      'check',
      provider.url.replace('//', '//ana:s3cret@'),
    ]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/Failed +Bad requests get the right error[^]*To fix: Check the verb/);
    expect(stdout).toMatch(/100% +3\.1\.2 Title/);
    expect(provider.requests[0].headers.authorization).toBe(`Basic ${btoa('ana:s3cret')}`);
    expect(stdout + stderr).not.toContain('s3cret');
  });
});
