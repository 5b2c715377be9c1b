import { formatSeeds } from '../../assignment/seeds';
import { type Finding, SEVERITY_WORDS } from '../../diagnosis/finding';
import { type SolverSource, type SourcePlace, textOfLine } from '../../solver/source';
import { counted } from '../../numberText';
import type { Picture } from '../pictures';
import { type Markup, markup } from './html';

const MAX_SEEDS_LISTED = 12;
const LONGEST_CODE_LINE = 200;

export function findingCard(finding: Finding, source: SolverSource | undefined, picture?: Picture): Markup {
  const { severity, title, message, hint, seeds, example, related = [], symptoms = [] } = finding;
  const values = example?.values?.map(({ name, value }) => markup`<code>${name} = ${value}</code>`) ?? [];
  return markup`<article class="card finding ${severity}">
<h3><span class="severity">${SEVERITY_WORDS[severity]}</span> ${title}</h3>
<p>${message}</p>
<p class="hint">${hint}</p>
${codeAt(finding, seedsText(seeds), source)}
${values.length > 0 && markup`<p class="values"><span class="muted place">Values at that moment:</span> ${values}</p>`}
${related.map((place) => codeAt(place, place.note, source))}
${symptoms.length > 0 && markup`<p>It made these seeds fail in this way:</p>`}
${symptoms.map(symptomBlock)}
${picture && pictureFigure(picture)}
</article>`;
}

function codeAt(place: SourcePlace, note: string, source: SolverSource | undefined): Markup {
  const code = source && textOfLine(source.files, place)?.trim().slice(0, LONGEST_CODE_LINE);
  return markup`<p class="muted place">${place.file}, line ${place.line}${note && ` · ${note}`}</p>
${code && markup`<pre><code>${code}</code></pre>`}`;
}

function symptomBlock({ title, message, seeds }: Finding): Markup {
  return markup`<div class="symptom"><h4>${title}</h4><p>${message}</p><p class="muted place">${seedsText(seeds)}</p></div>`;
}

function seedsText(seeds: number[]): string {
  if (seeds.length === 0) return '';
  const listed = formatSeeds(seeds.slice(0, MAX_SEEDS_LISTED)).replaceAll(',', ', ');
  return `${counted(seeds.length, 'seed')}: ${listed}${seeds.length > MAX_SEEDS_LISTED ? ', …' : ''}`;
}

function pictureFigure({ png, seed }: Picture): Markup {
  return markup`<figure><img src="data:image/png;base64,${png}" alt="The solver’s path on the landscape of seed ${seed}">
<figcaption class="muted">To watch it call by call, run “Mountain: Replay Seed” with seed ${seed}.</figcaption></figure>`;
}
