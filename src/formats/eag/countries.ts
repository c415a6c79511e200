import { comparable } from '../../description/text.js';
import { allowedCountry } from '../ead/allowed.js';

/** EAG's seven areas, with the ISO 3166-1 codes in each. "Australia" stands for all of Oceania. */
const AREAS = {
  Africa: `
    AO BF BI BJ BW CD CF CG CI CM CV DJ DZ EG EH ER ET GA GH GM GN GQ GW KE KM LR LS LY MA MG ML
    MR MU MW MZ NA NE NG RE RW SC SD SH SL SN SO SS ST SZ TD TG TN TZ UG YT ZA ZM ZW`,
  Antarctica: 'AQ BV GS HM TF',
  Asia: `
    AE AF AM AZ BD BH BN BT CC CN CX GE HK ID IL IN IO IQ IR JO JP KG KH KP KR KW KZ LA LB LK MM
    MN MO MV MY NP OM PH PK PS QA SA SG SY TH TJ TL TM TR TW UZ VN YE`,
  Australia: 'AS AU CK FJ FM GU KI MH MP NC NF NR NU NZ PF PG PN PW SB TK TO TV UM VU WF WS',
  Europe: `
    AD AL AT AX BA BE BG BY CH CY CZ DE DK EE ES FI FO FR GB GG GI GR HR HU IE IM IS IT JE LI LT
    LU LV MC MD ME MK MT NL NO PL PT RO RS RU SE SI SJ SK SM UA VA`,
  'North America': `
    AG AI AW BB BL BM BQ BS BZ CA CR CU CW DM DO GD GL GP GT HN HT JM KN KY LC MF MQ MS MX NI PA
    PM PR SV SX TC TT US VC VG VI`,
  'South America': 'AR BO BR CL CO EC FK GF GY PE PY SR UY VE',
};

const AREA_BY_CODE = new Map(
  Object.entries(AREAS).flatMap(([area, codes]) =>
    codes
      .trim()
      .split(/\s+/)
      .map((code) => [code, area] as const),
  ),
);

const LANGUAGES = ['es', 'en', 'pt', 'fr', 'ca', 'de', 'it', 'nl'];

/** The code of a country given by its code or its name. */
export function countryCodeOf(text: string | undefined): string | undefined {
  if (!text) return undefined;
  if (AREA_BY_CODE.has(text.toUpperCase())) return text.toUpperCase();
  const names = LANGUAGES.flatMap((language) => [
    new Intl.DisplayNames(language, { type: 'region' }),
    new Intl.DisplayNames(language, { type: 'region', style: 'short' }),
  ]);
  return [...AREA_BY_CODE.keys()].find((code) =>
    names.some((list) => comparable(list.of(code)) === comparable(text)),
  );
}

/** What may start a record's id: the countries that EAD 2002 knows, and a few later ones. */
export function allowedPrefix(code: string | undefined): string | undefined {
  return allowedCountry(code) ?? ['EU', 'IM', 'ME', 'RS'].find((later) => later === code);
}

/** The schema has no value for "unknown". EAG is a European format. */
export function areaOf(countryCode: string | undefined): string {
  return AREA_BY_CODE.get(countryCode ?? '') ?? 'Europe';
}
