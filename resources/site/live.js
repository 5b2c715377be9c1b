/* global document, DOMParser, matchMedia */
// Keeps the page up to date. The server sends the same HTML as it did at first, and the parts that differ are replaced.
const POLL_MS = 2000;
const TIME_FORMAT = { day: 'numeric', month: 'short', hour: '2-digit', minute: '2-digit' };

const live = document.querySelector('[data-live]');
const search = document.querySelector('input[type=search]');
const partsOf = (root) => [...root.querySelectorAll('[data-part]')];
const namedRows = () => [...document.querySelectorAll('tr[data-name]')];
/** As the server wrote them, before `decorate`. */
const partTexts = new Map(partsOf(document).map((part) => [part.dataset.part, part.innerHTML]));
let lastText = '';

function decorate() {
  const format = new Intl.DateTimeFormat(undefined, TIME_FORMAT);
  for (const time of document.querySelectorAll('time')) time.textContent = format.format(new Date(time.dateTime));
  const fold = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
  const wanted = fold(search?.value ?? '');
  for (const row of namedRows()) {
    row.hidden = !fold(row.dataset.name).includes(wanted);
    row.classList.toggle('you', row.dataset.name === live?.dataset.you);
  }
}

/** Rows slide from where they were, and new ones fade in. */
function animateRows(topsBefore) {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  for (const [row, top] of namedRows().map((row) => [row, row.offsetTop])) {
    const before = topsBefore.get(row.dataset.name);
    const start = before === undefined ? { opacity: 0 } : { translate: `0 ${before - top}px` };
    if (before !== top) row.animate([{ ...start, offset: 0 }], { duration: 600, easing: 'ease-in-out' });
  }
}

function show(text) {
  const topsBefore = new Map(namedRows().map((row) => [row.dataset.name, row.offsetTop]));
  for (const { dataset, innerHTML } of partsOf(new DOMParser().parseFromString(text, 'text/html'))) {
    if (partTexts.get(dataset.part) === innerHTML) continue;
    partTexts.set(dataset.part, innerHTML);
    live.querySelector(`[data-part="${dataset.part}"]`).innerHTML = innerHTML;
  }
  decorate();
  animateRows(topsBefore);
}

async function update() {
  const response = await fetch(live.dataset.live, { signal: AbortSignal.timeout(15_000) }).catch(() => undefined);
  // The link was revoked, or its owner has signed out.
  if (response?.status === 401 || response?.status === 403) return document.location.reload();
  const text = response?.ok ? await response.text().catch(() => undefined) : undefined;
  document.querySelector('.offline').hidden = text !== undefined;
  if (text !== undefined && text !== lastText) show((lastText = text));
}

async function poll() {
  if (!document.hidden) await update();
  setTimeout(poll, POLL_MS);
}

decorate();
search?.addEventListener('input', decorate);
if (live) setTimeout(poll, POLL_MS);
document.addEventListener('entry-sent', update);
