import { mintId } from '../../src/catalog/ids.js';

/** A catalogue as a plain map, and random changes to it. `pick` chooses one of a list. */
export function createTreeModel(pick: <T>(items: T[]) => T) {
  const units = new Map();
  let serial = 0;

  const lineOf = (unit) => (unit ? [unit, ...lineOf(units.get(unit.parentId))] : []);
  const rootOf = (unit) => lineOf(unit).at(-1).id;
  const position = () => pick(['a0', 'a1', 'a2', 'a3']);

  function create(parent) {
    const description = { title: `Unit ${++serial}`, level: pick(['series', 'file']) };
    const status = pick(['published', 'published', 'published', 'draft']);
    const place = { id: mintId(), parentId: parent?.id ?? null, position: position() };
    return { put: { ...place, status, sourceId: null, description } };
  }

  function edit(unit) {
    const text = `Edit ${++serial}`;
    const change = pick([
      { title: text },
      { appraisal: text },
      { creators: [{ name: text }] },
      { archive: text },
    ]);
    return { put: { ...unit, description: { ...unit.description, ...change } } };
  }

  function move(unit, free) {
    const parent = pick([undefined, ...free.filter((other) => !lineOf(other).includes(unit))]);
    return { put: { ...unit, parentId: parent?.id ?? null, position: position() } };
  }

  function toggle(unit) {
    return { put: { ...unit, status: unit.status === 'published' ? 'withdrawn' : 'published' } };
  }

  return {
    /** A change outside the trees that are `busy`, with the trees that it touches. */
    draw(busy: string[]) {
      const free = [...units.values()].filter((unit) => !busy.includes(rootOf(unit)));
      const unit = pick(free);
      const addFonds = () => create(undefined);
      const remove = () => ({ remove: unit.id });
      const kinds = unit
        ? [addFonds, create, create, create, edit, edit, move, toggle, remove]
        : [addFonds];
      const change = pick(kinds)(unit, free);
      const touched = [unit, units.get(change.put?.parentId)].filter(Boolean);
      return { ...change, trees: touched.map(rootOf) };
    },

    apply({ put, remove }) {
      if (put) units.set(put.id, put);
      const doomed = [...units.values()].filter((unit) =>
        lineOf(unit).some(({ id }) => id === remove),
      );
      for (const { id } of doomed) units.delete(id);
    },

    publicUnits: () =>
      [...units.values()].filter((unit) =>
        lineOf(unit).every(({ status }) => status === 'published'),
      ),
  };
}
