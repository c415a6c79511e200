import { comparable } from '../../description/text.js';

/** Marks a date whose bounds are the ones written, though its text may suggest others. */
export const AS_GIVEN = 'as-given';

/** AtoM's types of event, each with its Spanish name. */
const TYPES = Object.entries({
  creation: 'creacion',
  accumulation: 'acumulacion',
  collection: 'coleccion',
  custody: 'custodia',
  publication: 'publicacion',
  contribution: 'contribucion',
  reproduction: 'reproduccion',
  distribution: 'distribucion',
  broadcasting: 'radiodifusion',
  manufacturing: 'fabricacion',
});

/** What a type is called in a description, where creation goes without saying. */
export function eventOfType(type: string): string | undefined {
  const word = comparable(type);
  const [event = type] = TYPES.find((names) => names.includes(word)) ?? [];
  return event === 'creation' || event === '' ? undefined : event;
}

export function typeOfEvent(event = 'creation'): string {
  const isKnown = TYPES.some(([name]) => name === event);
  return isKnown ? event.charAt(0).toUpperCase() + event.slice(1) : event;
}

/** ISAD(G) 3.2.1: the creator is whoever created, accumulated or kept the records. */
export function makesCreator(event: string | undefined): boolean {
  return event === undefined || event === 'accumulation' || event === 'collection';
}
