import type { ArchiveProfile } from '../description/isdiah.js';

/** The ISDIAH descriptions of the archives that the samples name. All of it is fictional. */
export const DEMO_ARCHIVES: Record<string, ArchiveProfile> = {
  'Archivo Histórico de Valdecierzo': {
    type: 'Archivo público provincial',
    address: 'Plaza del Cabildo, 2',
    city: 'Valdecierzo',
    email: 'valdecierzo@example.org',
    history: 'Archivo ficticio, inventado para la demostración de Legajo.',
    holdings: 'Fondos del gobierno colonial y de familias de la provincia, del siglo XVII al XX.',
    openingTimes: 'De lunes a viernes, de 8:30 a 14:30.',
    accessConditions: 'Acceso libre con un documento de identidad.',
  },
  'Archivo del Puerto de Marbrava': {
    type: 'Archivo de organismo público',
    address: 'Muelle de Levante, s/n',
    city: 'Marbrava',
    email: 'marbrava@example.org',
    history: 'Archivo ficticio, inventado para la demostración de Legajo.',
    holdings: 'Fotografías de las obras y de la vida del puerto.',
    openingTimes: 'Martes y jueves, de 9:00 a 13:00, con cita previa.',
  },
  'Wrenmouth Record Office': {
    type: 'Local authority archive',
    address: '14 Customhouse Lane',
    city: 'Wrenmouth',
    email: 'wrenmouth@example.org',
    history: 'A fictional archive, invented for the Legajo demo.',
    holdings: 'Personal papers of people from the town.',
    openingTimes: 'Wednesday to Saturday, 10:00 to 16:00.',
  },
};
