import assert from 'node:assert/strict';
import { solverWith } from '../../support/c';
import { differencesIn, including } from './support';

const ABOVE = `${including('string')}struct node { int height; struct node *next; };
int count(int cells[]) { return sizeof cells / sizeof cells[0]; } // differs
`;
const BODY = `int *p = malloc(10 * sizeof(int)), cells[10], n = 0;
memset(p, 0, sizeof p); // differs
n += 100 / sizeof(int *); // differs
int **rows = malloc(10 * sizeof(int)); // differs
int **grid = malloc(10 * sizeof(int *)), **more = calloc(10, sizeof *more);
struct node *node = malloc(sizeof(struct node));
memset(cells, 0, sizeof cells);
memcpy(more, grid, 10 * sizeof *grid);
n += sizeof cells / sizeof *cells + count(cells);
n += rand() % 9 - rand() % 9;`;

describe('The size of a pointer', () => {
  it('gets a warning where it can change a result, and none in everyday code', async () => {
    const text = solverWith(BODY, ABOVE);
    const marked = text.split('\n').flatMap((line, index) => (line.includes('// differs') ? index + 1 : []));
    const warned = (await differencesIn(text)).map(({ line }) => line);
    assert.deepEqual(
      warned.sort((a, b) => a - b),
      marked,
    );
  });
});
