/** An ending in the singular, what the plural has instead, and what must come before either. */
const ENDINGS: [singular: string, plural: string, stem: RegExp][] = [
  ['', 's', /^[a-z]{2,}[^s]$/],
  // ciudades, leyes, meses, marroquíes; churches, boxes, heroes
  ['', 'es', /^[a-z]{2,}([dijlnorsuxyz]|[cs]h)$/],
  ['z', 'ces', /^[a-z]+[aeiou]$/],
  ['y', 'ies', /^[a-z]+[^aeiou]$/],
  ['f', 'ves', /^[a-z]+(l|ar|ea|ie|oa)$/],
  ['fe', 'ves', /^(li|[a-z]*wi|kni)$/],
  ['man', 'men', /^([a-z]{4,}|wo|sea|air|)$/],
  ['sis', 'ses', /^[a-z]{3,}$/],
  ['ix', 'ices', /^[a-z]{4,}$/],
  ['ex', 'ices', /^(ind|cod)$/],
  ['um', 'a', /^(memorand|addend|errat|curricul|symposi)$/],
  ['', 'ren', /child$/],
  ['person', 'people', /^$/],
  ['foot', 'feet', /^$/],
  ['tooth', 'teeth', /^$/],
  ['mouse', 'mice', /^$/],
];

/**
 * A folded word, then what may be its singular or plural in Spanish or English. A form that is
 * no word matches nothing, so the rules need no dictionary, and the index keeps words as written.
 */
export function formsOf(word: string): string[] {
  const forms = new Set([word]);
  for (const [singular, plural, stemPattern] of ENDINGS) {
    for (const [ending, other] of [
      [singular, plural],
      [plural, singular],
    ] as const) {
      const stem = word.slice(0, word.length - ending.length);
      if (word.endsWith(ending) && stemPattern.test(stem)) forms.add(stem + other);
    }
  }
  return [...forms];
}
