import * as vscode from 'vscode';
import type { Finding } from '../../diagnosis/finding';
import { describeOutcome } from '../../diagnosis/wording/runs';
import type { RunResult } from '../../evaluation/report';
import { commandLink } from '../base/command';
import { describeScore } from '../base/text';
import type { EditTracker } from '../input/editTracker';
import { nameOf, type SolverSnapshot } from '../input/solverSnapshot';
import type { Result } from '../state/results';

/** Tells a test run how one seed went. A failure comes with its finding and its stack. */
export function reportRun(
  test: vscode.TestRun,
  row: vscode.TestItem,
  run: RunResult,
  result: Result,
  edits: EditTracker,
): void {
  const { report, pinned } = result.page;
  const cause = report.findings.find(({ code }) => code === run.cause);
  // Not a description, which a screen reader would read in place of the label.
  row.label = `Seed ${run.seed}: ${cause?.title ?? describeOutcome(run)}`;
  if (run.outcome === 'found') return test.passed(row);
  if (run.outcome === 'skipped') return test.skipped(row);
  const isOwn = ({ code, example }: Finding): boolean => code === run.cause && example?.seed === run.seed;
  const own = pinned.includes(run) ? undefined : report.failures.find(isOwn);
  if (own) return test.failed(row, testMessageOf(own, result.snapshot, edits));
  test.failed(row, plainMessageOf(run, cause && edits.locate(result.snapshot, cause).location, cause?.title));
}

export function reportScore(
  test: vscode.TestRun,
  row: vscode.TestItem,
  { snapshot, page }: Result,
  edits: EditTracker,
): void {
  const { summary, runs, findings } = page.report;
  test.appendOutput(`${withoutControls(nameOf(snapshot))}: ${describeScore(summary)}\r\n`);
  if (runs.length > 0) return;
  const errors = findings.filter(({ severity }) => severity === 'error');
  test.errored(
    row,
    errors.map((finding) => testMessageOf(finding, snapshot, edits)),
  );
}

function testMessageOf(finding: Finding, snapshot: SolverSnapshot, edits: EditTracker): vscode.TestMessage {
  // The editor shows the first words beside the line, so the title leads.
  const paragraphs = [`${finding.title}.`, finding.message, finding.hint];
  const text = new vscode.MarkdownString(paragraphs.map((paragraph) => `${asMarkdown(paragraph)}\n\n`).join(''));
  const { example, code } = finding;
  const replay = example && commandLink('replayTestSeed', snapshot.solver, example.seed, example.call);
  if (replay) text.appendMarkdown(`[Replay seed ${example.seed}](${replay}) · `);
  text.appendMarkdown(`[About ${code}](${commandLink('explainFinding', code)})`);
  text.isTrusted = { enabledCommands: ['mountain.replayTestSeed', 'mountain.explainFinding'] };

  const message = new vscode.TestMessage(text);
  message.location = edits.locate(snapshot, finding).location;
  message.stackTrace = example?.stack.map((frame) => {
    const { uri, range } = edits.locate(snapshot, frame).location;
    return new vscode.TestMessageStackFrame(frame.name, uri, range.start);
  });
  return message;
}

/** For a run whose own numbers the report doesn't hold. Its replay has them. */
function plainMessageOf(run: RunResult, location?: vscode.Location, title: string = 'Failed'): vscode.TestMessage {
  const message = new vscode.TestMessage(`${title}.\nThe solver ${describeOutcome(run)}. Its replay says more.`);
  // package.json gives such a message a button that replays it.
  return Object.assign(message, { location, contextValue: 'mountainSeed' });
}

/** `MarkdownString.appendText` would make every space a hard one, and the text would not wrap. */
function asMarkdown(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** The output is a terminal. */
function withoutControls(text: string): string {
  return text.replace(/\p{Cc}/gu, '?');
}
