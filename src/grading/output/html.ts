import { createHash } from 'node:crypto';
import { readResource } from '../../paths';

/** Text that is already HTML. Everything else is escaped on its way into a page. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(literals.reduce((text, literal, index) => text + render(parts[index - 1]) + literal));
}

function render(part: Part): string {
  if (part === false || part === undefined) return '';
  if (part instanceof Markup) return part.text;
  if (typeof part === 'object') return part.map(render).join('\n');
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const assets = new Map<string, string>();

/** A browser changes line ends before it hashes a script, so they are made its kind here. */
function asset(name: string): string {
  const text = assets.get(name) ?? readResource('grading', name).replaceAll('\r', '');
  assets.set(name, text);
  return text;
}

function allow(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

interface Page {
  title: string;
  /** A small line above the heading. */
  kicker: string;
  heading: string;
  lead: string;
  content: Markup;
  /** Files in resources/grading/. */
  style: string;
  script?: string;
}

/** One file that loads nothing, and whose policy lets only its own style and script apply. */
export function page({ title, kicker, heading, lead, content, ...files }: Page): string {
  const style = asset('page.css') + asset(files.style);
  const script = files.script && asset(files.script);
  const policy = `default-src 'none'; img-src data:; style-src ${allow(style)}; script-src ${script ? allow(script) : "'none'"}`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${new Markup(style)}</style>
</head>
<body>
<header>
${new Markup(asset('ridge.svg'))}
<div class="column"><p class="kicker">${kicker}</p><h1>${heading}</h1><p class="lead">${lead}</p></div>
</header>
<main class="column">
${content}
</main>
${script && markup`<script>${new Markup(script)}</script>`}
</body>
</html>
`.text;
}
