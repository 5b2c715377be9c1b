/* global document */
const body = document.querySelector('tbody');
const headings = [...document.querySelectorAll('thead th')];
const rankedRows = [...body.rows];

function sortBy(heading) {
  const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  for (const other of headings) other.removeAttribute('aria-sort');
  heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
  const cellOf = (row) => row.cells[heading.cellIndex];
  const byName = (a, b) => sign * cellOf(a).textContent.localeCompare(cellOf(b).textContent, [], { numeric: true });
  const byValue = (a, b) => {
    const [first, second] = [a, b].map((row) => cellOf(row)?.dataset.value);
    // Rows without a score stay at the foot, whichever way the rest are sorted.
    return first && second ? sign * (first - second) : Boolean(second) - Boolean(first);
  };
  body.append(...[...rankedRows].sort(heading.matches('.name') ? byName : byValue));
}

function showOnly(wanted) {
  const fold = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
  for (const row of rankedRows) row.hidden = !fold(row.querySelector('.name').textContent).includes(fold(wanted));
  document.querySelector('.nobody').hidden = rankedRows.some((row) => !row.hidden);
}

for (const heading of headings) heading.addEventListener('click', () => sortBy(heading));
const search = document.querySelector('.search');
search.hidden = false;
search.addEventListener('input', (event) => showOnly(event.target.value));
