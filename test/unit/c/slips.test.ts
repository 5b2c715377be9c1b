import assert from 'node:assert/strict';
import { solverWith } from '../../support/c';
import { evaluate } from '../../support/engine';

async function findingsOn(body: string, above?: string) {
  return (await evaluate(solverWith(body, above), { seeds: [25, 26, 27] })).findings;
}
const withCode = async (code: string, body: string, above?: string) =>
  (await findingsOn(body, above)).find((f) => f.code === code);

describe('Slips in C', () => {
  it('half of the answer left unset is uninitialized', async () => {
    const source = '#include "gradient.h"\npath_point find_highest_point() { path_point p; p.x = 1; return p; }';
    const { findings } = await evaluate(source, { seeds: [27] });
    assert.deepEqual(findings.find(({ code }) => code === 'uninitialized')?.seeds, [27]);
  });

  it("a harness's variable is forbidden even where it is not declared", async () => {
    assert.equal((await withCode('harness-global', 'int w = landscape_width;'))?.line, 3);
    assert.equal((await findingsOn('int w = matrix[0];'))[0].code, 'compile-error');
  });

  for (const wait of ['int n; scanf("%d", &n);', 'system("PAUSE");']) {
    it(`${wait} reads standard input on every seed`, async () => {
      assert.deepEqual((await withCode('reads-stdin', wait))?.seeds, [25, 26, 27]);
    });
  }

  it('a function that can fall off its end is named', async () => {
    const above = 'int sign(int n) {\n  if (n > 0) {\n    return 1;\n  }\n}\n';
    assert.match((await withCode('missing-return', 'sign(1);', above))!.message, /\bsign\b/);
  });

  it('a misspelt solver function is named, at its line', async () => {
    const [{ code, line, message }] = (await evaluate(solverWith('').replace('highest', 'higest'))).findings;
    assert.deepEqual([code, line], ['missing-entry', 2]);
    assert.match(message, /There is 'find_higest_point', but it is spelled differently/);
  });

  it('a misspelt call gets the right name, and no advice to declare it', async () => {
    const findings = await findingsOn('declarePeak(1, 2);');
    assert.equal(findings.length, 1);
    assert.match(findings[0].message, /did you mean 'declare_peak'\?$/);
  });

  it('a view of the wrong size or type comes before what follows from it', async () => {
    for (const declaration of ['float view[10][10]', 'int view[11][11]']) {
      const [{ code, severity, line }] = await findingsOn(`${declaration}; generate_view(view, 0, 0);`);
      assert.deepEqual([code, severity, line], ['view-size-mismatch', 'error', 3]);
    }
    assert.equal(await withCode('view-size-mismatch', 'float view[11][11]; generate_view(&view, 0, 0);'), undefined);
  });

  it('printing a time with %ld is no slip', async () => {
    assert.equal(await withCode('compile-warning', 'printf("%ld %ld", time(NULL), clock());'), undefined);
  });

  it('a global array of tens of megabytes runs', async () => {
    const { runs } = await evaluate(solverWith('seen[2999][2999] = 1;', 'int seen[3000][3000];\n'), { seeds: [27] });
    assert.equal(runs[0].outcome, 'wrong-peak');
  });
});
