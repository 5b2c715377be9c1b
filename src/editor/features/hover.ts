import * as vscode from 'vscode';
import { languageOfDocument, SOLVER_SELECTOR } from '../input/documents';
import type { Feature } from '../services';

/** The two functions take their coordinates in opposite orders, which is the classic mistake of this assignment. */
const HELP = new Map([
  [
    'generate_view',
    {
      signature: 'void generate_view(float view[VIEW_SIZE][VIEW_SIZE], int y, int x)',
      text:
        '**The row (y) comes first, then the column (x).** In `declare_peak` it is the other way.\n\n' +
        'Fills `view[row][column]` with the heights around that cell. Cells off the map are -1. It costs one call.',
    },
  ],
  [
    'declare_peak',
    {
      signature: 'int declare_peak(int x, int y)',
      text:
        '**The column (x) comes first, then the row (y).** In `generate_view` it is the other way.\n\n' +
        'Returns 1 if that cell is the peak, and 0 if it is not. It costs one call.',
    },
  ],
]);

/** Explains the two functions in C files and headers, with no C extension installed. A script has its types for this. */
export const hover: Feature = () => {
  function provideHover(document: vscode.TextDocument, position: vscode.Position): vscode.Hover | undefined {
    const word = document.getWordRangeAtPosition(position, /\w+/);
    const help = word && HELP.get(document.getText(word));
    if (!help || (languageOfDocument(document) !== 'c' && !/\.h$/i.test(document.fileName))) return undefined;
    return new vscode.Hover(
      new vscode.MarkdownString().appendCodeblock(help.signature, 'c').appendMarkdown(help.text),
      word,
    );
  }
  return [vscode.languages.registerHoverProvider(SOLVER_SELECTOR, { provideHover })];
};
