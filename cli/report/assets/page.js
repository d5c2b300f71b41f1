'use strict';
// Adds search, filters, sorting and the theme switch to a page that is complete without them.
// It runs in the head, so that rows past a list's limit are never laid out.
document.documentElement.classList.add('scripted');

const collator = new Intl.Collator(undefined, { numeric: true });
const count = (number) => number.toLocaleString('en-US');
const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
/** What each section lists. */
const NOUNS = { attention: 'finding', hosts: 'host', maps: 'map', volumes: 'volume', disks: 'drive' };

/** Without case and accents, so that "donnees" finds "Données". */
function fold(text) {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/**
 * The strings that a match must hold. A row's text is its values between tabs, so a quoted term, between tabs too,
 * matches only a whole value. While its closing quote is not typed yet, it matches the start of one.
 */
function termsOf(query) {
  const terms = fold(query).matchAll(/["“”„]([^"“”]*)(["“”]?)|\S+/g);
  return [...terms].flatMap(([word, quoted, end]) => {
    if (quoted === undefined) return word;
    return quoted.trim() ? `\t${quoted.trim()}${end && '\t'}` : [];
  });
}

function valuesOf(element) {
  const values = [element.dataset.keywords ?? ''];
  const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) values.push(texts.currentNode.data.trim());
  return values.join('\t');
}

/** A row is searched as a whole. A host's card is searched disk by disk, each with the host's names. */
function entryOf(element) {
  const heading = element.querySelector('h3');
  const names = heading ? `${heading.textContent}\t${element.dataset.keywords ?? ''}` : '';
  const parts = heading ? [...element.querySelectorAll('.part')] : [element];
  return { element, parts: parts.map((part) => ({ element: part, text: fold(`\t${names}\t${valuesOf(part)}\t`) })) };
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
  terms = [];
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
      this.filter(this.terms);
      // The button is gone now, and the keyboard's place with it.
      firstNew.tabIndex = -1;
      firstNew.focus();
    });
    section.querySelectorAll('th').forEach((header) => this.makeSortable(header));
    section.querySelectorAll('.kinds li').forEach((item) => this.makeKindFilter(item));
  }

  /** Shows what holds every term, and returns how many do, of whatever kind. */
  filter(terms) {
    this.terms = terms;
    const foundByKind = new Map();
    for (const { element, parts } of this.entries) {
      const hits = parts.map(({ text }) => terms.every((term) => text.includes(term)));
      const { kind } = element.dataset;
      if (hits.includes(true)) foundByKind.set(kind, (foundByKind.get(kind) ?? 0) + 1);
      const isShown = hits.includes(true) && (this.kind === null || kind === this.kind);
      setHidden(element, !isShown);
      if (!isShown) continue;
      parts.forEach((part, index) => setHidden(part.element, !hits[index]));
      element.classList.toggle('beyond', foundByKind.get(kind) > this.limit);
    }
    const found = sum([...foundByKind.values()]);
    const shownByKind = this.kind === null ? [...foundByKind.values()] : [foundByKind.get(this.kind) ?? 0];
    const shown = sum(shownByKind);
    const total = count(this.entries.length);
    this.section.querySelector('.count').textContent =
      terms.length > 0 || this.kind ? `${count(shown)} of ${total}` : total;
    this.section.classList.toggle('empty', shown === 0);
    this.section.querySelector('.no-match').hidden = found > 0;
    this.showAll.hidden = Math.max(0, ...shownByKind) <= this.limit;
    this.showAll.textContent = `Show all ${count(shown)}`;
    this.showKinds(foundByKind, terms.length > 0 ? found - shown : 0);
    return found;
  }

  showKinds(foundByKind, hiddenMatches) {
    const note = this.section.querySelector('.hidden-matches');
    if (!note) return;
    for (const item of this.section.querySelectorAll('.kinds li')) {
      const { kind } = item.dataset;
      item.querySelector('b').textContent = count(foundByKind.get(kind) ?? 0);
      item.firstElementChild.setAttribute('aria-pressed', kind === this.kind);
      setHidden(item, !foundByKind.has(kind) && kind !== this.kind);
    }
    note.hidden = hiddenMatches === 0;
    note.textContent = `The button “${this.kind}” hides ${plural(hiddenMatches, 'matching finding')}. Press it again to see every kind.`;
  }

  makeKindFilter(item) {
    toButton(item).addEventListener('click', () => {
      this.kind = this.kind === item.dataset.kind ? null : item.dataset.kind;
      this.filter(this.terms);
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
    this.filter(this.terms);
    old.replaceWith(body);
  }
}

function enableSearch(lists) {
  const input = document.getElementById('search');
  const note = document.getElementById('filter-note');
  const search = () => {
    const terms = termsOf(input.value);
    const counts = lists.flatMap((list) => {
      const found = list.filter(terms);
      return found > 0 ? plural(found, NOUNS[list.section.id]) : [];
    });
    document.getElementById('matches').textContent = terms.length > 0 ? counts.join(', ') || '0 found' : '';
    // Also on paper, where the search box is not.
    note.textContent = `Showing only what matches: ${input.value.trim()}. The totals are of everything.`;
    note.hidden = terms.length === 0;
    document.body.classList.toggle('searching', terms.length > 0);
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
  // A link must not lead to something that the search hides.
  document.addEventListener('click', ({ target }) => {
    const hash = target.closest('a')?.hash;
    if (hash && document.getElementById(hash.slice(1)).closest('[hidden], .empty')) clear();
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
