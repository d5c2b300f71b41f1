'use strict';
// Adds search, filters, sorting and the theme switch to a page that is complete without them.
// It runs in the head, so that rows past a list's limit are never laid out.
document.documentElement.classList.add('scripted');

const collator = new Intl.Collator(undefined, { numeric: true });
const count = (number) => number.toLocaleString('en-US');

/** Without case and accents, so that "donnees" finds "Données". */
function fold(text) {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/** A row is searched as a whole. A host's card is searched disk by disk, each with the host's name. */
function entryOf(element) {
  const name = element.querySelector('h3')?.textContent ?? '';
  const parts = name ? [...element.querySelectorAll('.part')] : [element];
  const textOf = (part) => fold(`${name} ${part.textContent} ${part.dataset.keywords ?? ''}`);
  return { element, parts: parts.map((part) => ({ element: part, text: textOf(part) })) };
}

function setHidden(element, isHidden) {
  if (element.hidden !== isHidden) element.hidden = isHidden;
}

/** Puts an element's content in a button, which a page without scripts must not have. */
function toButton(element) {
  const button = document.createElement('button');
  button.type = 'button';
  button.append(...element.childNodes);
  element.append(button);
  return button;
}

/** One section's rows or cards. */
class List {
  words = [];
  /** The one kind of row that is shown, if somebody chose one. */
  kind = null;

  constructor(section) {
    this.section = section;
    this.limit = Number(section.dataset.limit);
    this.entries = [...section.querySelectorAll('.item')].map(entryOf);
    this.showAll = section.querySelector('.show-all');
    this.showAll.addEventListener('click', () => {
      const firstNew = section.querySelector('.beyond:not([hidden])');
      this.limit = Infinity;
      this.filter(this.words);
      // The button is gone now, and the keyboard's place with it.
      firstNew.tabIndex = -1;
      firstNew.focus();
    });
    section.querySelectorAll('th').forEach((header) => this.makeSortable(header));
    section.querySelectorAll('.kinds li').forEach((item) => this.makeKindFilter(item));
  }

  /** Shows what holds every word, and returns how many do. */
  filter(words) {
    this.words = words;
    let matches = 0;
    const matchesByKind = new Map();
    for (const { element, parts } of this.entries) {
      const hits = parts.map(({ text }) => words.every((word) => text.includes(word)));
      const { kind } = element.dataset;
      const isMatch = hits.includes(true) && (this.kind === null || kind === this.kind);
      setHidden(element, !isMatch);
      if (!isMatch) continue;
      parts.forEach((part, index) => setHidden(part.element, !hits[index]));
      matches++;
      matchesByKind.set(kind, (matchesByKind.get(kind) ?? 0) + 1);
      element.classList.toggle('beyond', matchesByKind.get(kind) > this.limit);
    }
    const total = count(this.entries.length);
    this.section.querySelector('.count').textContent =
      words.length > 0 || this.kind ? `${count(matches)} of ${total}` : total;
    this.section.classList.toggle('empty', matches === 0);
    this.section.querySelector('.no-match').hidden = matches > 0;
    this.showAll.hidden = Math.max(0, ...matchesByKind.values()) <= this.limit;
    this.showAll.textContent = `Show all ${count(matches)}`;
    return matches;
  }

  makeKindFilter(item) {
    const button = toButton(item);
    button.setAttribute('aria-pressed', false);
    button.addEventListener('click', () => {
      this.section.querySelector('[aria-pressed=true]')?.setAttribute('aria-pressed', false);
      this.kind = this.kind === item.dataset.kind ? null : item.dataset.kind;
      button.setAttribute('aria-pressed', this.kind !== null);
      this.filter(this.words);
    });
  }

  makeSortable(header) {
    toButton(header).addEventListener('click', () => {
      const isAscending = header.getAttribute('aria-sort') !== 'ascending';
      this.section.querySelector('[aria-sort]')?.removeAttribute('aria-sort');
      header.setAttribute('aria-sort', isAscending ? 'ascending' : 'descending');
      this.sort(header.cellIndex, isAscending ? 1 : -1);
    });
  }

  /** Empty cells come last in both directions. */
  sort(column, direction) {
    const keyed = this.entries.map((entry) => {
      const cell = entry.element.cells[column];
      const { rank } = cell.dataset;
      return { entry, key: rank ? Number(rank) : (rank ?? cell.textContent.trim()) };
    });
    keyed.sort(({ key: a }, { key: b }) => {
      if (a === '' || b === '') return (a === '') - (b === '');
      return direction * (typeof a === 'number' ? a - b : collator.compare(a, b));
    });
    this.entries = keyed.map(({ entry }) => entry);
    const body = document.createElement('tbody');
    const old = this.section.querySelector('tbody');
    old.replaceChildren();
    for (const { element } of this.entries) body.append(element);
    this.filter(this.words);
    old.replaceWith(body);
  }
}

function enableSearch(lists) {
  const input = document.getElementById('search');
  const note = document.getElementById('filter-note');
  const search = () => {
    const words = fold(input.value).split(/\s+/).filter(Boolean);
    const matches = lists.reduce((total, list) => total + list.filter(words), 0);
    document.getElementById('matches').textContent = words.length > 0 ? `${count(matches)} found` : '';
    // Also on paper, where the search box is not.
    note.textContent = `Showing only what matches “${input.value.trim()}”. The totals are of everything.`;
    note.hidden = words.length === 0;
  };
  const clear = () => {
    input.value = '';
    search();
  };
  input.addEventListener('input', search);
  document.addEventListener('keydown', (event) => {
    if (event.key === 'Escape') clear();
    if (event.key !== '/' || event.target === input) return;
    event.preventDefault();
    input.focus();
  });
  // A link must not lead to a card that the search hides.
  document.addEventListener('click', ({ target }) => {
    const hash = target.closest('a')?.hash;
    if (hash && document.getElementById(hash.slice(1)).hidden) clear();
  });
  search();
}

function enableThemeSwitch() {
  const button = document.getElementById('theme');
  const { dataset } = document.documentElement;
  const systemDark = matchMedia('(prefers-color-scheme: dark)');
  const isDark = () => (dataset.theme ? dataset.theme === 'dark' : systemDark.matches);
  const showState = () => button.setAttribute('aria-pressed', isDark());
  button.addEventListener('click', () => {
    dataset.theme = isDark() ? 'light' : 'dark';
    showState();
  });
  systemDark.addEventListener('change', showState);
  showState();
}

document.addEventListener('DOMContentLoaded', () => {
  enableSearch([...document.querySelectorAll('[data-limit]')].map((section) => new List(section)));
  enableThemeSwitch();
});
