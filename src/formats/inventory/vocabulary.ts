/**
 * What the columns of an inventory are called: AtoM's name first, and then those of ISAD(G), of its
 * Spanish translation and of everyday use. Of two columns for one field, the earlier name leads.
 * Case, accents, plurals and words such as "de" or "of" make no difference.
 */
// prettier-ignore
export const VOCABULARY = {
  id: 'legacyId, id, row id, record id, unit id, id de fila, id de registro, id de la unidad, id heredado, clave, key',
  parent: 'parentId, parent, parent legacy id, parent identifier, parent unit, parent record, part of, id superior, id padre, identificador del padre, identificador superior, padre, superior, unidad superior, id de la unidad superior, id del nivel superior, nivel superior, unidad padre, pertenece a, depende de, forma parte de',
  parentCode: 'parent reference code, parent reference, parent code, parent ref, código superior, código padre, código de referencia superior, código de referencia del padre, código de la unidad superior, referencia superior, referencia padre, signatura superior',
  parentSlug: 'qubitParentSlug, parent slug',
  slug: 'slug',
  culture: 'culture',
  status: 'publicationStatus, estado de publicación, published, publicado, publicar, publish',
  looseStatus: 'status, estado',

  referenceCode: 'reference code, código de referencia, cód. referencia, cód. ref., ref. code, reference number, reference no., ref. no., reference, referencia, ref, signatura, código, code, identifier, identificador, call number, shelfmark, signatura topográfica',
  title: 'title, título, unit title, título de la unidad, título propio, título formal, título atribuido, denominación',
  dates: 'eventDates, creationDates, creatorDates, dates, fechas, fechas extremas, fechas de creación, fecha de producción, fecha del documento, dates of creation, covering dates, date range, inclusive dates, year, año, años extremos, periodo',
  start: 'eventStartDates, creationDatesStart, creatorDatesStart, start date, date start, date from, from date, earliest date, begin date, start year, start, from, fecha inicial, fecha de inicio, fecha desde, fecha extrema inicial, año inicial, año de inicio, inicio, desde',
  end: 'eventEndDates, creationDatesEnd, creatorDatesEnd, end date, date end, date to, to date, latest date, end year, end, to, fecha final, fecha de fin, fecha hasta, fecha de término, fecha extrema final, año final, año de fin, fin, hasta',
  level: 'levelOfDescription, level, description level, nivel de descripción, nivel',
  extent: 'extentAndMedium, extent, extent and medium of the unit of description, physical description, medium, volumen y soporte, volumen y soporte de la unidad de descripción, volumen, extensión, extensión y soporte, descripción física, soporte',
  creators: 'eventActors, creators, name of creator, creator name, productor, nombre del productor, productores, creador, autor, author',
  creatorHistory: 'administrative or biographical history, administrative history, biographical history, biographical note, biography, historia institucional o reseña biográfica, historia institucional o biográfica, historia administrativa o biográfica, historia institucional, reseña biográfica, historia administrativa, biografía',
  actorHistories: 'eventActorHistories, creatorHistories',
  archivalHistory: 'archivalHistory, custodial history, historia archivística, historia de la custodia',
  acquisition: 'acquisition, source of acquisition, immediate source of acquisition, immediate source of acquisition or transfer, forma de ingreso, ingreso, origen del ingreso o transferencia',
  scopeAndContent: 'scopeAndContent, scope, content, description, summary, abstract, alcance y contenido, alcance, contenido, descripción, resumen, asunto',
  appraisal: 'appraisal, appraisal destruction and scheduling, appraisal destruction and scheduling information, valoración selección y eliminación, valoración',
  accruals: 'accruals, nuevos ingresos',
  arrangement: 'arrangement, system of arrangement, organización, sistema de organización, sistema de arreglo',
  accessConditions: 'accessConditions, conditions governing access, conditions of access, access restrictions, access, condiciones de acceso, restricciones de acceso, acceso',
  reproductionConditions: 'reproductionConditions, conditions governing reproduction, conditions of reproduction, condiciones de reproducción',
  language: 'language, language and scripts, language/scripts of material, language of material, lengua y escritura, lengua/escritura de la documentación, lengua/escritura de los documentos, lengua, idioma, idioma del material',
  script: 'script, script of material, escritura',
  languageNote: 'languageNote, language and script notes, notas sobre lengua y escritura',
  physicalCharacteristics: 'physicalCharacteristics, physical characteristics and technical requirements, physical condition, condition, características físicas y requisitos técnicos, características físicas, estado de conservación, conservación',
  findingAids: 'findingAids, instrumentos de descripción',
  originals: 'locationOfOriginals, existence and location of originals, originals, existencia y localización de los originales, existencia y localización de los documentos originales, localización de los originales',
  copies: 'locationOfCopies, existence and location of copies, existencia y localización de copias, localización de copias',
  relatedUnits: 'relatedUnitsOfDescription, related units, related material, unidades de descripción relacionadas, unidades relacionadas, documentación relacionada',
  publicationNote: 'publicationNote, publications, bibliography, nota de publicaciones, nota de publicación, publicaciones, bibliografía',
  note: 'generalNote, note, remarks, comments, observations, notas, nota general, observaciones, comentarios',
  archivistNote: 'archivistNote, nota del archivero, nota del archivista, sources',
  rules: 'rules, rules or conventions, reglas o normas, reglas o convenciones, reglas, normas',
  descriptionDates: 'revisionHistory, dates of description, fechas de la descripción, fechas de las descripciones',

  archive: 'repository, archive, holding archive, archival institution, archivo, institución archivística, institución de custodia, repositorio',
  subjects: 'subjectAccessPoints, subjects, keywords, topics, materias, temas, descriptores, descriptores de materia, descriptores temáticos, palabras clave, puntos de acceso por materia',
  names: 'nameAccessPoints, names, people, persons, nombres, personas, onomásticos, descriptores onomásticos, puntos de acceso por autoridad',
  places: 'placeAccessPoints, places, lugares, topónimos, descriptores geográficos, puntos de acceso por lugar, eventPlaces',
  genres: 'genreAccessPoints, radGeneralMaterialDesignation, genres, document type, tipos documentales, tipo de documento, tipología documental, tipología, géneros',
  otherTitles: 'otherTitles, alternateTitle, alternative title, parallel title, otros títulos, título alternativo, título paralelo',
  links: 'digitalObjectURI, otherDigitalObjectURIs, digital object, digital object url, url, link, objeto digital, enlace',
  linkPath: 'digitalObjectPath',
  otherCode: 'former reference, old reference, former reference code, signatura antigua, signatura anterior, otras signaturas',
  box: 'box, box number, box no., bundle, caja, número de caja, nº de caja, legajo, unidad de instalación',
  folder: 'folder, folder number, folder no., carpeta, número de carpeta, nº de carpeta',
  location: 'physicalObjectLocation, location, shelf, ubicación, ubicación física, localización, estante, depósito',
  accession: 'accessionNumber, número de ingreso',

  eventTypes: 'eventTypes, creationDatesType',
  eventNotes: 'eventDescriptions, creatorDateNotes, creationDateNotes',
  containerNames: 'physicalObjectName',
  containerTypes: 'physicalObjectType',
  identifiers: 'alternativeIdentifiers',
  identifierLabels: 'alternativeIdentifierLabels',

  // Legajo adds these to what it exports.
  countryCode: 'countryCode, código de país',
  repositoryCode: 'repositoryCode, código del archivo',
  findingAidId: 'findingAidId',
  dateTypes: 'eventDateTypes',
  eventLabels: 'eventLabels',
  actorKinds: 'eventActorKinds',
  nameKinds: 'nameAccessPointKinds',
  languageCodes: 'languageCodes',
  linkTitles: 'digitalObjectTitles',
  linkRoles: 'digitalObjectRoles',
  draftStatus: 'draftStatus',
  internal: 'internalDescription',

  // Each row names the units above it.
  inFonds: 'fonds, fondo, fondo documental, collection, colección',
  inSubfonds: 'subfonds, sub-fonds, subfondo',
  inSection: 'section, sección',
  inSubsection: 'subsection, subsección',
  inSeries: 'series, serie documental',
  inSubseries: 'subseries, sub-series, subserie documental',

  /** AtoM's, for which ISAD(G) has no element. */
  unplaced: 'descriptionIdentifier, institutionIdentifier, descriptionStatus, levelOfDetail, languageOfDescription, scriptOfDescription, digitalObjectChecksum',
};

export type Field = keyof typeof VOCABULARY;
