import assert from 'node:assert/strict';
import { type Assignment, COURSE_ASSIGNMENT, type Limits } from '../../../src/assignment/assignment';
import { seedRange } from '../../../src/assignment/seeds';
import type { FindingCode } from '../../../src/diagnosis/finding';
import type { Report } from '../../../src/evaluation/report';
import type { Language } from '../../../src/solver/source';
import { evaluate, sourceOf } from '../../support/engine';

export const LANGUAGES: Language[] = ['c', 'script'];

/** A climber that starts again somewhere else when it is stuck. It finds the peak on every one of SEEDS. */
const SOUND = {
  top: '',
  start: 'int x = 50, y = 50;',
  loop: 'while (1)',
  view: 'generate_view(view, y, x);',
  scan: 'int j = 0; j < VIEW_SIZE; j++',
  stop: 'bi == VIEW_RADIUS && bj == VIEW_RADIUS',
  declare: 'declare_peak(x, y)',
  stuck: 'x = rand() % 100; y = rand() % 100; continue;',
  move: 'x += bj - VIEW_RADIUS; y += bi - VIEW_RADIUS;',
  end: '',
  answer: 'p.x = x; p.y = y;',
};
export type Parts = Partial<typeof SOUND>;

/** The sound climber with some of its parts replaced, which are written in what C and JavaScript have in common. */
export function climber(language: Language, parts: Parts = {}) {
  const { top, start, loop, view, scan, stop, declare, stuck, move, end, answer } = { ...SOUND, ...parts };
  const body = `${start}
    ${loop} {
      ${view}
      int bi = VIEW_RADIUS, bj = VIEW_RADIUS;
      for (int i = 0; i < VIEW_SIZE; i++)
        for (${scan})
          if (view[i][j] > view[bi][bj]) { bi = i; bj = j; }
      if (${stop}) {
        if (${declare}) break;
        ${stuck}
      }
      ${move}
    }
    ${end}
    ${answer}`;
  return solver(language, body, top);
}

/** A solver around a body that fills in `view` and sets `p`. */
export function solver(language: Language, body: string, top = '') {
  if (language === 'c') {
    const head = 'path_point find_highest_point() {\nfloat view[VIEW_SIZE][VIEW_SIZE]; path_point p = {0, 0};';
    return sourceOf(`#include "gradient.h"\n${top}\n${head}\n${body}\nreturn p;\n}`);
  }
  const head = 'function findHighestPoint() {\nconst view = [], p = { x: 0, y: 0 };';
  return sourceOf(`\n${top}\n${head}\n${body}\nreturn p;\n}`.replace(/\b(?:int|float) /g, 'let '), 'solver.js');
}

export type Source = ReturnType<typeof solver>;
export type Settings = Partial<Omit<Assignment, 'limits'>> & { limits?: Partial<Limits>; unchecked?: boolean };

const SEEDS = seedRange(0, 12);
/** Low, so that runs that never end are soon over. */
const LIMITS = { ...COURSE_ASSIGNMENT.limits, calls: 400, steps: 1_000_000, memoryMb: 16 };

export function diagnose(source: Source, { limits, unchecked, ...settings }: Settings = {}, seeds = SEEDS) {
  return evaluate(source, {
    seeds,
    unchecked,
    assignment: { ...COURSE_ASSIGNMENT, ...settings, limits: { ...LIMITS, ...limits } },
  });
}

export function codesOf({ findings }: Report) {
  return findings.map(({ code }) => code);
}

/** The finding, which must be there, on the line that holds `text`, and in words that have no gaps. */
export function findingAt(report: Report, source: Source, code: FindingCode, text: string) {
  const finding = report.findings.find((found) => found.code === code);
  assert.ok(finding, `${code} is not among: ${codesOf(report)}`);
  const line = source.files[finding.file].split('\n')[finding.line - 1];
  assert.ok(line.includes(text), `${code} is on the line "${line.trim()}"`);
  for (const words of [finding.message, finding.hint]) assert.match(words, /^\S.*[.?]$/);
  assert.doesNotMatch(
    finding.title + finding.message,
    /\[object|\$\{|\$mountain|(?:row|column|call) (?:undefined|NaN)/,
  );
  return finding;
}

export function assertEveryFailureHasItsFinding({ runs, findings }: Report) {
  for (const { seed, outcome, cause } of runs) {
    if (outcome === 'found' || outcome === 'skipped') continue;
    assert.ok(
      findings.some(({ code, severity, seeds }) => code === cause && severity === 'error' && seeds.includes(seed)),
      `seed ${seed} has no finding for its cause, ${cause}`,
    );
  }
}
