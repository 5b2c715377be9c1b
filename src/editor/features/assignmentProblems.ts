import * as vscode from 'vscode';
import { ASSIGNMENT_FILE_NAME } from '../../assignment/find';
import { showFailure } from '../base/failures';
import { Debouncer } from '../base/debouncer';
import { isAssignmentFile, parseDocument, rangeOfProblem } from '../input/assignments';
import type { Feature } from '../services';

const SOURCE = 'Mountain';

/** Marks the errors in each open mountain.json as it is typed, and offers the nearest valid word. */
export const assignmentProblems: Feature = () => {
  const collection = vscode.languages.createDiagnosticCollection('mountain.json');
  const replacements = new WeakMap<vscode.Diagnostic, string>();
  const debouncer = new Debouncer(150);

  async function check(document: vscode.TextDocument): Promise<void> {
    const { version } = document;
    const { problems } = await parseDocument(document);
    if (document.isClosed || document.version !== version) return;
    // VS Code's own JSON support marks errors of syntax, and they must not show twice.
    const hasSyntaxError = vscode.languages
      .getDiagnostics(document.uri)
      .some(({ source, severity }) => source !== SOURCE && severity === vscode.DiagnosticSeverity.Error);
    const diagnostics = (hasSyntaxError ? [] : problems).map((problem) => {
      const diagnostic = new vscode.Diagnostic(rangeOfProblem(problem), problem.message);
      diagnostic.source = SOURCE;
      if (problem.replacement) replacements.set(diagnostic, problem.replacement);
      return diagnostic;
    });
    // Setting them is itself a change of the diagnostics, which would lead here again.
    if (JSON.stringify(diagnostics) !== JSON.stringify(collection.get(document.uri) ?? []))
      collection.set(document.uri, diagnostics);
  }

  function provideCodeActions({ uri }: vscode.TextDocument, range: vscode.Range): vscode.CodeAction[] {
    return (collection.get(uri) ?? []).flatMap((diagnostic) => {
      const replacement = replacements.get(diagnostic);
      if (!replacement || !diagnostic.range.intersection(range)) return [];
      const edit = new vscode.WorkspaceEdit();
      edit.replace(uri, diagnostic.range, replacement);
      const kind = vscode.CodeActionKind.QuickFix;
      return { title: `Change to ${replacement}`, kind, diagnostics: [diagnostic], edit, isPreferred: true };
    });
  }

  function checkAll(): void {
    Promise.all(vscode.workspace.textDocuments.filter(isAssignmentFile).map(check)).catch(showFailure);
  }

  const notice = (document: vscode.TextDocument): void =>
    void (isAssignmentFile(document) && debouncer.after(checkAll));
  debouncer.after(checkAll);
  return [
    collection,
    debouncer,
    vscode.languages.registerCodeActionsProvider({ pattern: `**/${ASSIGNMENT_FILE_NAME}` }, { provideCodeActions }),
    vscode.workspace.onDidOpenTextDocument(notice),
    vscode.workspace.onDidChangeTextDocument(({ document }) => notice(document)),
    vscode.languages.onDidChangeDiagnostics(({ uris }) => {
      if (uris.some(({ path }) => path.endsWith(`/${ASSIGNMENT_FILE_NAME}`))) debouncer.after(checkAll);
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => collection.delete(uri)),
  ];
};
