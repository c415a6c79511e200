import { checkRules } from '../../src/links/rules/check.js';
import { PRESETS, presetText } from '../../src/links/rules/presets.js';
import { parseRules } from '../../src/links/rules/read.js';
import { disablePreset, enablePreset, saveRules } from '../../src/links/rules/store.js';
import { uploadedObject } from '../../src/description/uploads.js';
import { idOf, put, remove, unit } from '../provider/support.js';
import { ead } from '../support/ead.js';
import { startLegajo } from '../support/legajo.js';
import { addAliases, answerTo, aSecondLater, homeFor } from './support.js';

const SHA = 'a'.repeat(64);
const FILE = { name: 'Política.pdf', type: 'application/pdf', bytes: 1, sha256: SHA };
const UUID = '0f8fad5b-d9cb-469f-a165-70867728950e';
const uri = (path) => `<unitid type="aspace_uri">/repositories/2/${path}</unitid>`;

let legajo;
const ids = {};

beforeAll(async () => {
  legajo = await startLegajo();
  const sheet = [
    'legacyId,parentId,title,levelOfDescription,publicationStatus,slug',
    '440,,Fondo,Fonds,Published,fondo-ruiz',
    '441,440,Cartas,Series,Published,cartas-de-añil',
    '442,440,Borrador,Series,Draft,borrador',
  ];
  await legajo.importFiles([await legajo.write(sheet.join('\n'), 'atom.csv')]);
  const page = '<eadid url="http://old.example/index.php/escuela;ead?sf_format=xml">';
  await legajo.importXml(ead({ eadid: 'e', title: 'Escuela' }).replace('<eadid>', page));
  const ark = '<unitid type="ark">https://n2t.example/ark:/12345/x7</unitid>';
  const children = [{ title: 'Letters', id: 'aspace_ref9', did: uri('archival_objects/5') + ark }];
  await legajo.importXml(ead({ eadid: 'p', title: 'Papers', did: uri('resources/1'), children }));
  await put(
    legajo,
    unit('t', undefined, { title: 'Tesis', digitalObjects: [uploadedObject(FILE)] }),
    unit('c', undefined, { title: 'Coded', referenceCode: 'T0999' }),
    unit('w'),
  );
  for (const { id, title } of await legajo.units()) ids[title] = id;
  await addAliases(legajo, {
    '123456789/42': idOf('t'),
    'https://old.example/jspui/handle/10400.7/8': idOf('c'),
    '123456789/9': idOf('w'),
    [UUID]: idOf('t'),
    'T016300000223/0': idOf('t'),
    T0777: idOf('c'),
    retirado: idOf('w'),
    T0555: ids.Borrador,
    '/db/tesis/pol%EDtica.pdf': idOf('t'),
    '/db/fuera.pdf': 'https://files.example/fuera.pdf',
    '/uploads/r/x/1/2/Política.pdf': idOf('t'),
  });
  await remove(legajo, 'w');
});
afterAll(() => legajo.close());

async function enableOnly(preset, placement?) {
  for (const other of PRESETS) await disablePreset(legajo.db, other);
  await enablePreset(legajo.db, preset, placement);
  aSecondLater(legajo);
}

/** In an answer, {Title} is the id of the description with that title. */
function links(preset, cases) {
  describe(`${preset}`, () => {
    beforeAll(() => enableOnly(preset));
    test.each(cases.map(([path, answer, form = '']) => [path, form, answer]))(
      '%s %s gets %s',
      async (path, form, answer) => {
        const expected = answer.replace(/\{(\w+)\}/, (_, title) => ids[title]);
        expect(await answerTo(legajo, path, { form })).toBe(expected);
      },
    );
  });
}

const THE_FILE = `301 /descriptions/{Tesis}/files/${SHA}/Política.pdf`;

links('atom', [
  ['/fondo-ruiz', '301 /descriptions/{Fondo}'],
  ['/index.php/fondo-ruiz/?sf_culture=es', '301 /descriptions/{Fondo}'],
  ['/INDEX.PHP/Fondo-Ruiz;isad', '301 /descriptions/{Fondo}'],
  ['/fondo-ruiz/informationobject/inventory', '301 /descriptions/{Fondo}'],
  ['/cartas-de-a%C3%B1il', '301 /descriptions/{Cartas}'],
  ['/escuela', '301 /descriptions/{Escuela}'],
  ['/informationobject/show/id/441', '301 /descriptions/{Cartas}'],
  ['/uploads/r/x/1/2/Pol%C3%ADtica.pdf', THE_FILE],
  ['/index.php/retirado', '410'],
  ['/borrador', '404'],
  ['/index.php/repository/browse', '301 /archives'],
  [
    '/index.php/informationobject/browse?topLod=0&query=real+c%C3%A9dula',
    '303 /search?q=real cédula',
  ],
  ['/search?query=a+AND+NOT+(b+OR+c)', '303 /search?q=a -b -c'],
  ['/search/advanced?so0=and&sq0=%22a+b%22&sf0=title&sort=alphabetic', '303 /search?title="a b"'],
  [
    '/informationobject/browse?sq1=mapa&so1=or&sq0=carta+real&sq2=copia&so2=not&sf2=title&startDate=1800-01-01&endDate=18501231',
    '303 /search?q=carta OR mapa real OR mapa&title=-copia&from=1800&to=1850',
  ],
  ['/informationobject/browse?query=i18n.en.title:foto*+ruiz~2', '303 /search?title=foto*&q=ruiz'],
  ['/search?q=fondo&query=other', '200'],
  ['/index.php/;oai?verb=Identify', '200'],
]);

links('archivesspace', [
  ['/repositories/2/resources/1', '301 /descriptions/{Papers}'],
  ['/repositories/2/resources/1/collection_organization', '301 /descriptions/{Papers}'],
  ['/repositories/2/archival_objects/5', '301 /descriptions/{Letters}'],
  ['/repositories/2/resources/1/resolve/ref9', '301 /descriptions/{Letters}'],
  ['/ark:/12345/x7', '301 /descriptions/{Letters}'],
  ['/repositories/3/resources/1', '404'],
  [
    '/search?utf8=%E2%9C%93&op%5B%5D=&q%5B%5D=blue+sky&field%5B%5D=&from_year%5B%5D=1900&op[]=NOT&q[]=Ford&field[]=creators_text',
    '303 /search?q=blue sky&creator=-Ford&from=1900',
  ],
  ['/repositories/2/search', '303 /search?title=maps', 'q[]=maps&field[]=title'],
  ['/repositories/2/resources/1/search?q[]=war', '303 /search?q=war&within={Papers}'],
]);

links('dspace', [
  ['/handle/123456789/42', '301 /descriptions/{Tesis}'],
  ['/xmlui/handle/123456789/42;jsessionid=A1?show=full', '301 /descriptions/{Tesis}'],
  ['/handle/10400.7/8', '301 /descriptions/{Coded}'],
  [`/items/${UUID}/full`, '301 /descriptions/{Tesis}'],
  ['/handle/123456789/9', '410'],
  ['/bitstream/handle/123456789/42/Pol%c3%adtica.pdf?sequence=1&isAllowed=y', THE_FILE],
  ['/jspui/bitstream/123456789/42/1/pol%C3%ADtica.PDF', THE_FILE],
  ['/bitstream/123456789/42/2/other.pdf', '301 /descriptions/{Tesis}'],
  ['/bitstream/123456789/43/1/a.pdf', '404'],
  [
    '/simple-search?location=%2F&query=agua&filter_field_1=author&filter_type_1=notequals&filter_value_1=Ruiz&filtername=dateIssued&filterquery=[1990+TO+1999]',
    '303 /search?q=agua&creator=-Ruiz&from=1990&to=1999',
  ],
  ['/handle/123456789/42/simple-search?query=agua', '303 /search?q=agua&within={Tesis}'],
  ['/oai/request?verb=Identify', '200'],
]);

const ALEX = '/cgi-win/be_alex.exe';
links('alejandria', [
  ...['Acceso', 'Ejemplar', 'CODIGO', 'Documento', 'item'].map((field) => [
    `${ALEX}?Nombrebd=x&${field}=T016300000223/0`,
    '301 /descriptions/{Tesis}',
  ]),
  [ALEX.toUpperCase(), '301 /descriptions/{Tesis}', 'Otro=1&acceso=t016300000223%2F0'],
  [`${ALEX}?Acceso=T0777/3`, '301 /descriptions/{Coded}'],
  ...['T0999', 't0999'].map((code) => [`${ALEX}?Codigo=${code}`, '301 /descriptions/{Coded}']),
  [`${ALEX}?Acceso=retirado`, '410'],
  [`${ALEX}?Acceso=T0/0&Nombrebd=x`, '404'],
  // An unknown record and a draft.
  ...['T0', 'T0555'].map((id) => [`${ALEX}?Acceso=${id}&Titulo=a`, '303 /search?title=a']),
  [`${ALEX}?Acceso=T0555`, '404'],
  [`${ALEX}?Titulo=pol%EDtica+de+estado&Nombrebd=x`, '303 /search?title=política de estado'],
  [
    `${ALEX}?Autor=Mu%F1oz,+Ana&Descriptor=caf%C3%A9`,
    '303 /search?creator=Muñoz, Ana&subject=café',
  ],
  [`${ALEX}?Fecha=1998`, '303 /search?from=1998&to=1998'],
  [
    ALEX,
    '303 /search?q=agua or r\u00edo&subject="educación rural"',
    'Forma=FGENERAL&term_termino_2=educaci%F3n+rural&term_campo_2=Materia&term_tipo_2=Frase&term_termino_3=' +
      '&term_tipo_1=Palabras&term_campo_1=Cualquiera&term_termino_1=agua+OR+-r%EDo',
  ],
  [`${ALEX}?Forma=FSIMPLE&term_termino_1=a&term_campo_1=T%EDtulo`, '303 /search?title=a'],
  ['/db/tesis/Pol%EDtica.pdf', THE_FILE],
  ['/db/fuera.pdf', '301 https://files.example/fuera.pdf'],
  ['/db/nada%ED.pdf', '404'],
]);

test('a preset can be kept to the host and folder that the old system had', async () => {
  await enableOnly('atom', { host: 'Old.example', under: 'archivo/' });
  const at = (Host) => answerTo(legajo, '/archivo/index.php/fondo-ruiz', { headers: { Host } });
  expect(await at('old.example:8080')).toBe(`301 /descriptions/${ids.Fondo}`);
  expect(await at('new.example')).toBe('404');
});

test('a form at a path that several systems had goes to the one whose fields it has', async () => {
  await enableOnly('atom');
  await enablePreset(legajo.db, 'archivesspace');
  expect(await answerTo(legajo, '/Search/', { form: 'Q[]=maps' })).toBe('303 /search?q=maps');
});

test('another port of the same host is another system, unless the request came to it', async () => {
  const to = { kind: 'record', url: 'http://old.example:8080/opac/{id}' };
  const text = JSON.stringify({ rules: [{ name: 'beside', path: '/opac/{id}', to }] });
  const saveUnder = (baseUrl) => saveRules(legajo.db, text, { ...homeFor(legajo), baseUrl });
  await expect(saveUnder('http://old.example:8080')).rejects.toThrow(/loop/);
  await saveUnder('http://old.example');
  aSecondLater(legajo);
  const at = (Host) => answerTo(legajo, '/opac/7', { headers: { Host } });
  expect(await at('old.example:3000')).toBe('301 http://old.example:8080/opac/7');
  expect(await at('old.example:8080')).toBe('404');
});

test('a draft gets the page that an unknown link gets, with a search ready to run', async () => {
  await enableOnly('atom');
  const [draft, unknown] = await Promise.all(
    ['/borrador', '/cartas-viejas'].map((path) => legajo.http.get(path).expect(404)),
  );
  expect(unknown.text).toContain('name="q" value="cartas viejas"');
  expect(unknown.headers['content-security-policy']).toContain("default-src 'self'");
  expect(draft.text).toBe(unknown.text.replace('cartas viejas', 'borrador'));
});

test.each(PRESETS)('%s passes the checks that an administrator’s rules must', (preset) => {
  expect(() => checkRules(parseRules(presetText(preset)), homeFor(legajo))).not.toThrow();
});
