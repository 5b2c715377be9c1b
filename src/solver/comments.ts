const COMMENT_OR_STRING =
  /\/\/(?:\\\n|[^\n])*|\/\*[^]*?(?:\*\/|$)|"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?|(?<!\\)`(?:\\[^]|[^`\\])*`/g;

function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

/** Turns comments and strings into spaces, so that code can be searched and every place stays where it was. */
export function blankComments(text: string): string {
  return text.replace(COMMENT_OR_STRING, blank);
}

/** Like `blankComments`, but strings stay. */
export function blankCommentsOnly(text: string): string {
  return text.replace(COMMENT_OR_STRING, (found) => (found.startsWith('/') ? blank(found) : found));
}

/** Passes each string and character literal through `change`. */
export function mapLiterals(text: string, change: (literal: string) => string): string {
  return text.replace(COMMENT_OR_STRING, (found) => (found.startsWith('/') ? found : change(found)));
}
