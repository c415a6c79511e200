import { ead } from '../../support/ead.js';
import { sourceOf } from '../../support/harvesting.js';
import type { Legajo } from '../../support/legajo.js';

const terms = (xml: string) => `<controlaccess>${xml}</controlaccess>`;
export const scope = (text: string) => `<scopecontent><p>${text}</p></scopecontent>`;

/** Two small, fictional fonds. */
export async function loadCatalogue(legajo: Legajo) {
  await legajo.importXml(
    ead({
      eadid: 'cumana',
      archive: 'Archivo del Oriente',
      title: 'Gobernación de Cumaná',
      code: 'GC',
      date: '1700-1821',
      did:
        '<origination><corpname>Gobernación de Nueva Andalucía</corpname></origination>' +
        '<langmaterial><language langcode="spa"/></langmaterial>',
      body: '<accessrestrict><p>Acceso libre.</p></accessrestrict>',
      children: [
        {
          title: 'Real Hacienda',
          code: '1',
          level: 'series',
          children: [
            {
              title: 'Cuentas',
              code: '7',
              level: 'file',
              date: '1780-1790',
              body:
                scope('Cargo y data del tabaco, con un mapa de las salinas.') +
                terms('<subject>Impuestos</subject><geogname>Araya</geogname>'),
            },
            {
              title: 'Mapa de la costa',
              code: '10',
              level: 'item',
              date: '1802',
              body:
                '<dao href="https://images.example.org/costa.jpg" title="La costa"/>' +
                terms(
                  '<subject>impuestos.</subject><genreform>Cartas náuticas</genreform>' +
                    '<persname>Fidalgo, Joaquín</persname>',
                ),
            },
          ],
        },
        { title: 'Cartas de la ciudad', code: '2', level: 'series', date: '1750' },
      ],
    }),
  );
  await legajo.importXml(
    ead({
      eadid: 'harbour',
      archive: 'Harbour Record Office',
      title: 'Harbour Board',
      code: 'HB',
      date: '1900-1950',
      did: '<langmaterial><language langcode="eng"/></langmaterial>',
      children: [{ title: 'Cuentas del puerto', code: 'HB/1', level: 'file', date: '1920' }],
    }),
  );
}

/** The ids of the catalogue's units, by title. */
export async function idsOf(legajo: Legajo): Promise<Record<string, string>> {
  return Object.fromEntries((await legajo.units()).map(({ title, id }) => [title, id]));
}

export async function searchApi(legajo: Legajo, query: string | Record<string, string>) {
  const parameters = new URLSearchParams(typeof query === 'string' ? { q: query } : query);
  return (await legajo.http.get(`/api/search?${parameters}`).expect(200)).body;
}

export async function titlesFound(legajo: Legajo, query: string | Record<string, string>) {
  return (await searchApi(legajo, query)).results.map(({ title }) => title);
}

/** The links of a page, as `[text, address]`. */
export function linksIn(html: string): [string, string][] {
  // The link that saves a description stands beside nearly every other.
  const links = html.matchAll(/<a (?!class="save")[^>]*?href="([^"]*)"[^>]*>(.*?)<\/a>/gs);
  return [...links].map(([, href, inner]) => [textIn(inner), href.replaceAll('&amp;', '&')]);
}

export const linkTo = (html: string, text: string) =>
  linksIn(html).find(([found]) => found === text)?.[1];

export function textIn(html: string) {
  return html
    .replace(/<[^>]*>/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

export async function harvestInto(legajo: Legajo, from: Legajo) {
  const source = await sourceOf(legajo, `${from.url}/oai`, { prefix: 'ead' });
  await source.run();
  return source;
}
