/* global document, window */

// The description form works without this. It saves the round trips, and guards unsaved text.
const form = document.querySelector('#description-form');
const PAUSE_MS = 200;
const RESEND_MS = 6000;

let isUnsaved = 'unsaved' in form.dataset;
let sentAt = -Infinity;
let lookUp;

for (const button of form.querySelectorAll('.suggest')) button.remove();

form.addEventListener('submit', (event) => {
  // A double click would add the description twice.
  if (event.timeStamp - sentAt < RESEND_MS) return event.preventDefault();
  sentAt = event.timeStamp;
  isUnsaved = false;
});
window.addEventListener('beforeunload', (event) => {
  if (isUnsaved) event.preventDefault();
});

// Not every browser unfolds an area to show the field that a link leads to.
function unfoldTarget() {
  const field = document.getElementById(window.location.hash.slice(1));
  if (!field?.matches('.slot *')) return;
  field.closest('.area').open = true;
  field.focus();
}
unfoldTarget();
window.addEventListener('hashchange', unfoldTarget);

form.addEventListener('click', (event) => {
  const button = event.target.closest('.add, .remove');
  if (!button) return;
  event.preventDefault();
  const slot = button.closest('.slot');
  if (button.matches('.add')) addRow(slot);
  else removeRow(slot, button.closest('.row'));
});

form.addEventListener('input', ({ target }) => {
  isUnsaved = true;
  if (!target.matches('.cells > :first-child')) return;
  target.closest('.row').querySelector('.note')?.remove();
  const address = target.closest('.slot').dataset.terms;
  clearTimeout(lookUp);
  if (address) lookUp = setTimeout(() => offerTerms(target, address), PAUSE_MS);
});

function addRow(slot) {
  const last = [...slot.querySelectorAll('.row')].at(-1);
  const row = last.cloneNode(true);
  for (const extra of row.querySelectorAll('.note, .suggestions')) extra.remove();
  for (const control of row.querySelectorAll('input, select')) control.value = '';
  const input = row.querySelector('input');
  input.removeAttribute('id');
  input.setAttribute('aria-label', slot.querySelector('label').textContent);
  last.after(row);
  input.focus();
}

function removeRow(slot, row) {
  isUnsaved = true;
  if (slot.querySelectorAll('.row').length === 1) addRow(slot);
  row.remove();
  const first = slot.querySelector('input');
  first.id = slot.querySelector('label').htmlFor;
  first.focus();
}

async function offerTerms(input, address) {
  const typed = input.value;
  const terms = await fetch(`${address}?${new URLSearchParams({ q: typed })}`)
    .then((reply) => (reply.ok ? reply.json() : []))
    .catch(() => []);
  if (input.value !== typed || terms.length === 0) return;
  // Browsers hide an option that lacks the very letters typed, unless its label has them.
  const has = (term) => term.toLowerCase().includes(typed.toLowerCase());
  const options = terms.map((term) => {
    const option = document.createElement('option');
    option.value = term;
    if (!has(term)) option.label = `${typed} → ${term}`;
    return option;
  });
  input.list.replaceChildren(...options);
}
