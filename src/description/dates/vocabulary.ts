import type { Signal, Valued } from './token.js';

// Entries are comma-separated, in lower case, without accents, and with a space for a full stop
// or an apostrophe. They run Spanish, English, French, Portuguese, German, Dutch.

export const SIGNAL_WORDS: [Signal, string][] = [
  ['dash', '-, /'],
  ['to', 'a, al, to, through, thru, au, ao, t/m, tm'],
  ['until', 'hasta, until, till, up to, jusqu, jusque, ate, bis, tot, tot en met'],
  ['and', 'y, o, and, or, &, +, et, ou, e, und, u, oder'],
  [
    'before',
    `antes, anterior, anteriores, ant, no despues, no posterior, before, bef, prior, pre, ante,
     not after, no later than, earlier than, avant, anterieur, pas apres, vor, nicht nach,
     spatestens, voor, niet na, uiterlijk`,
  ],
  [
    'after',
    `despues, posterior, posteriores, desde, a partir, no antes, no anterior, after, aft, since,
     from, post, not before, no earlier than, later than, apres, posterieur, depuis, pas avant,
     depois, apos, nach, seit, ab, nicht vor, fruhestens, na, sinds, vanaf, sedert, niet voor`,
  ],
  ['orEarlier', 'o antes, o anterior, or earlier, or before, ou avant, oder fruher, of eerder'],
  [
    'onwards',
    `en adelante, actualidad, presente, hoy, o despues, o posterior, present, onward, onwards,
     ongoing, current, to date, today, or later, or after, and later, and after, nos jours,
     aujourd hui, ou apres, em diante, atualidade, hoje, heute, laufend, ff, oder spater, heden,
     of later`,
  ],
  [
    'century',
    `siglo, siglos, century, centuries, siecle, siecles, seculo, seculos, sec, secs,
     jahrhundert, jahrhunderts, jahrhunderte, jh, jhs, jhd, jhdt, jahrh, eeuw, eeuwen, eeuws, eeuwse`,
  ],
  ['centuryInitial', 's, ss, sig, c, cent'],
  ['decade', 'decada, decadas, decenio, decade, decennie, na decada, jahrzehnt, decennium'],
  ['years', 'anos, annees, jaren'],
  [
    'undated',
    `s f, s/f, sf, s a, sin fecha, sin fechas, sin fechar, sin data, sin datar, sin ano,
     fecha desconocida, no consta, desconocida, n d, n/d, nd, undated, no date, not dated, unknown,
     s d, s/d, sd, sans date, sans dates, non date, non datee, non dates, date inconnue, sem data,
     nao datado, data desconhecida, o d, o j, o dat, ohne datum, ohne jahr, ohne datierung,
     undatiert, nicht datiert, unbekannt, z d, zd, z j, zj, zonder datum, zonder jaar,
     ongedateerd, ongedateerde, niet gedateerd, onbekend, sine dato, sine anno`,
  ],
  ['commonEra', 'd c, dc, d de c, despues de cristo, ad, a d, ce, ap j-c, apr j-c, n chr, na chr'],
  [
    'otherEra',
    `a c, ac, a de c, a j c, a n e, antes de cristo, hegira, bc, b c, bce, b c e, ah, a h, av j-c,
     avant j-c, av jc, avant jc, hegire, v chr, vor christus, v u z, voor christus`,
  ],
  [
    'label',
    `no, n, num, numero, #, ref, caja, carpeta, legajo, leg, expediente, exp, signatura, sign,
     libro, tomo, fol, number, box, folder, file, item, ms, mss, vol, p, id, acc, accession, cote,
     boite, carton, dossier, caixa, processo, nr, nummer, signatur, akte, az, inv, doos`,
  ],
  [
    'measure',
    `folios, fojas, hojas, paginas, documentos, fotografias, fotos, cajas, pesos, reales, pages, pp,
     leaves, items, photographs, feuillets, pieces, folhas, blatt, seiten, stuks, stukken`,
  ],
  [
    'filler',
    // Approximation, articles and prepositions, words for dates, seasons, days of the week.
    `ca, circa, cerca, hacia, h, aprox, aproximadamente, alrededor, probablemente, posiblemente,
     about, around, approx, approximately, probably, possibly, may be, vers, environ, env,
     por volta, um, etwa, gegen, wohl, vermutlich, omstreeks, rond, ongeveer, sic, i e,
     de, del, el, la, los, las, en, entre, of, the, in, on, between, du, des, le, les, l, d, do, da,
     dos, em, os, der, dem, den, am, im, vom, von, zum, zwischen, van, het, op, tussen,
     ano, anos de, mes, meses, dia, dias, fecha, fechas, fechado, fechada, predominante, year, years,
     date, dates, dated, bulk, inclusive, mostly, fy, annee, data, datado, jahr, jahre, jahren,
     datum, anno, jaar, dd, d d, merendeel, s l,
     primavera, verano, otono, invierno, spring, summer, autumn, fall, winter, printemps, ete,
     automne, hiver, verao, outono, inverno, fruhjahr, fruhling, sommer, herbst, lente, voorjaar,
     zomer, herfst, najaar,
     lunes, martes, miercoles, jueves, viernes, sabado, domingo, monday, tuesday, wednesday,
     thursday, friday, saturday, sunday, lundi, mardi, mercredi, jeudi, vendredi, samedi, dimanche,
     segunda-feira, terca-feira, quarta-feira, quinta-feira, sexta-feira, montag, dienstag,
     mittwoch, donnerstag, freitag, samstag, sonntag, maandag, dinsdag, woensdag, donderdag,
     vrijdag, zaterdag, zondag`,
  ],
  ['word', 'rio de janeiro'],
];

/** The value of "last" among the ordinals. */
export const LAST = -1;

export const VALUED_WORDS: [Valued, number, string][] = [
  ['month', 1, 'enero, ene, january, jan, janvier, janv, janeiro, januar, janner, januari'],
  ['month', 2, 'febrero, feb, febr, february, fevrier, fev, fevr, fevereiro, februar, februari'],
  ['month', 3, 'marzo, mar, mzo, march, mars, marco, marz, maerz, mrz, maart, mrt'],
  ['month', 4, 'abril, abr, april, apr, avril, avr'],
  ['month', 5, 'mayo, may, mai, maio, mei'],
  ['month', 6, 'junio, jun, june, juin, junho, juni'],
  ['month', 7, 'julio, jul, july, juillet, juil, juill, julho, juli'],
  ['month', 8, 'agosto, ago, agto, august, aug, aout, augustus'],
  ['month', 9, 'septiembre, setiembre, sep, sept, set, september, septembre, setembro'],
  ['month', 10, 'octubre, oct, october, octobre, outubro, out, oktober, okt'],
  ['month', 11, 'noviembre, nov, november, novembre, novembro'],
  ['month', 12, 'diciembre, dic, december, dec, decembre, dezembro, dez, dezember'],

  [
    'third',
    1,
    `principios, principio, comienzos, inicios, inicio, early, beginning, debut, comeco, anfang,
     fruhes, fruhe, begin, vroeg, vroege`,
  ],
  ['third', 2, 'mediados, mid, middle, milieu, meados, mitte, midden, medio'],
  [
    'third',
    3,
    'finales, fines, final, late, end, fin, fim, finais, ende, spates, spate, eind, einde',
  ],

  ['fraction', 2, 'mitad, half, moitie, metade, halfte, haelfte, helft'],
  ['fraction', 3, 'tercio, tiers, terco, drittel'],
  ['fraction', 4, 'cuarto, quarter, quart, quartel, viertel, kwart'],

  [
    'ordinal',
    1,
    `primer, primero, primera, first, premier, premiere, primeiro, primeira, na primeira, erste,
     erstes, ersten, eerste`,
  ],
  [
    'ordinal',
    2,
    'segundo, segunda, second, seconde, deuxieme, na segunda, zweite, zweites, zweiten, tweede',
  ],
  ['ordinal', 3, 'tercer, third, troisieme, terceiro, drittes, dritten, derde'],
  ['ordinal', 4, 'fourth, quatrieme, viertes, vierten, vierde'],
  ['ordinal', 11, 'eleventh, onzieme, elfde'],
  ['ordinal', 12, 'twelfth, douzieme, twaalfde'],
  ['ordinal', 13, 'thirteenth, treizieme, dertiende'],
  ['ordinal', 14, 'fourteenth, quatorzieme, veertiende'],
  ['ordinal', 15, 'fifteenth, quinzieme, vijftiende'],
  ['ordinal', 16, 'sixteenth, seizieme, zestiende'],
  ['ordinal', 17, 'seventeenth, dix-septieme, zeventiende'],
  ['ordinal', 18, 'eighteenth, dix-huitieme, achttiende'],
  ['ordinal', 19, 'nineteenth, dix-neuvieme, negentiende'],
  ['ordinal', 20, 'twentieth, vingtieme, twintigste'],
  ['ordinal', 21, 'twenty-first, eenentwintigste'],
  ['ordinal', LAST, 'ultimo, ultima, last, dernier, derniere, letztes, letzten, laatste'],

  ['tens', 20, 'anos veinte, twenties, annees vingt, anos vinte, zwanziger, jaren twintig'],
  ['tens', 30, 'anos treinta, thirties, annees trente, anos trinta, dreißiger, jaren dertig'],
  ['tens', 40, 'anos cuarenta, forties, annees quarante, anos quarenta, vierziger, jaren veertig'],
  [
    'tens',
    50,
    'anos cincuenta, fifties, annees cinquante, anos cinquenta, funfziger, jaren vijftig',
  ],
  ['tens', 60, 'anos sesenta, sixties, annees soixante, anos sessenta, sechziger, jaren zestig'],
  ['tens', 70, 'anos setenta, seventies, annees soixante-dix, siebziger, jaren zeventig'],
  ['tens', 80, 'anos ochenta, eighties, anos oitenta, achtziger, jaren tachtig'],
  ['tens', 90, 'anos noventa, nineties, neunziger, jaren negentig'],
];
