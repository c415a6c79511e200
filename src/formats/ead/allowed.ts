import { languageCode } from '../../description/languages.js';
import { fold } from '../../description/text.js';

/* What the EAD 2002 schema accepts in attributes. Its code lists stopped in the mid-2000s. */

function setOf(words: string): Set<string> {
  return new Set(words.trim().split(/\s+/));
}

const LATER_LANGUAGES = setOf(
  'ain alt anp cnr frr frs gsw krl nqo qaa-qtz rup srn syc zbl zgh zxx zza',
);

/** ISO 3166-1 as it stood then. */
const COUNTRIES = setOf(`
  AD AE AF AG AI AL AM AN AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BM BN BO BR BS BT
  BV BW BY BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CS CU CV CX CY CZ DE DJ DK DM DO DZ EC EE EG
  EH ER ES ET FI FJ FK FM FO FR GA GB GD GE GF GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR
  HT HU ID IE IL IN IO IQ IR IS IT JM JO JP KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS
  LT LU LV LY MA MC MD MG MH MK ML MM MN MO MP MQ MR MS MT MU MV MW MX MY MZ NA NC NE NF NG NI NL
  NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY QA RE RO RU RW SA SB SC SD SE SG SH
  SI SJ SK SL SM SN SO SR ST SV SY SZ TC TD TF TG TH TJ TK TL TM TN TO TR TT TV TW TZ UA UG UM US
  UY UZ VA VC VE VG VI VN VU WF WS YE YT ZA ZM ZW
`);

/** Scripts in common archival use. A rarer one is kept as an exact value. */
const SCRIPTS = setOf(`
  Arab Armn Beng Brai Copt Cyrl Cyrs Deva Ethi Geor Glag Goth Grek Hang Hani Hans Hant Hebr Hira
  Kana Khmr Latf Latg Latn Maya Mong Runr Syrc Taml Thai Tibt
`);

export function allowedLanguage(code: string): string | undefined {
  const standard = languageCode(code);
  return standard && !LATER_LANGUAGES.has(standard) ? standard : undefined;
}

export function allowedScript(code: string): string | undefined {
  return SCRIPTS.has(code) ? code : undefined;
}

export function allowedCountry(code: string | undefined): string | undefined {
  return code && COUNTRIES.has(code) ? code : undefined;
}

/** An ISIL: a country or other prefix, a hyphen, and up to eleven characters. */
export function allowedRepository(
  code: string | undefined,
  country = allowedCountry,
): string | undefined {
  const prefix = /^([A-Za-z]{1,4})-[A-Za-z0-9:/-]{1,11}$/.exec(code ?? '')?.[1];
  return prefix && (prefix.length !== 2 || country(prefix)) ? code : undefined;
}

export function allowedToken(text: string | undefined): string | undefined {
  if (text === undefined || /^[\w.-]+$/.test(text)) return text;
  return (
    fold(text)
      .match(/[a-z0-9]+/g)
      ?.join('-') ?? undefined
  );
}
