import type { Overview } from '../competition/api';
import { type FinishedEntry, SiteClient } from '../competition/client';
import { parseLink, plainHttpWarning } from '../competition/link';
import { siteBuildRequest, uploadOf } from '../competition/upload';
import * as words from '../competition/wording';
import { REPORT_FORMAT_VERSION, type Summary } from '../evaluation/report';
import { competitionText, SCORE_HEADINGS } from '../grading/output/scoreText';
import { loadSolver } from '../solver/load';
import { UserError } from '../userError';
import { counted, formatCount } from '../numberText';
import { type Arguments, EXIT, type ExitStatus } from './command';
import { findingText } from './findingText';
import { withEngine } from './options';
import { rowsText } from './reportText';
import { paragraph, print, printError, printJson, styled, withStatusLine } from './terminal';

const TOP_ROWS = 5;

export async function submitEntry(args: Arguments, signal: AbortSignal): Promise<ExitStatus> {
  const link = parseLink(args.text('link') ?? '');
  const source = await loadSolver(args.operand);
  const upload = uploadOf(source);
  const warning = plainHttpWarning(link);
  if (warning) printError(`Warning: ${warning}`);
  const client = new SiteClient(link, signal);
  const before = await client.overview();

  const findings = await withEngine(args, (engine) => engine.prepare(siteBuildRequest(source, before), { signal }));
  const errors = findings.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    printError(`${errors.map((finding) => findingText(finding, source)).join('\n\n')}\n`);
    throw new UserError(words.NOT_SENT);
  }

  printError(`Sending ${Object.keys(upload.files).join(', ')} to ${link.origin} as ${before.name}.`);
  const { entry: sent, isRepeat } = await client.submit(upload);
  printError(isRepeat ? words.REPEATED : 'The site has stored your entry.');
  const { entry, overview } = await withStatusLine((show) =>
    client.waitFor(sent, (place) => show(words.queueText(place))),
  );
  const { state } = entry;
  if (state.status !== 'graded') throw new UserError(words.whyNoScore(state).join('\n'));
  const { summary, failures } = state;
  if (args.has('json')) {
    const rank = overview.board.find(({ isYou }) => isYou)?.rank ?? null;
    const { shownAs, entriesLeft } = overview;
    const facts = { entry: entry.id, isRepeat, counts: entry.counts, rank, shownAs, entriesLeft };
    await printJson({ formatVersion: REPORT_FORMAT_VERSION, summary, failures, ...facts });
  } else {
    const parts = [
      `${styled('bold', entry.file)}  ${styled('dim', counted(summary.seeds, 'hidden landscape'))}`,
      scoresText(summary),
      failures.length > 0 && rowsText(failures.map(({ kind, count }) => [words.failureName(kind), formatCount(count)])),
      failures.length > 0 && `To see why it fails on such landscapes: mountain compete ${entry.file}`,
      ...standingText(entry, overview),
    ];
    await print(parts.filter(Boolean).join('\n\n'));
  }
  return summary.found === summary.seeds ? EXIT.success : EXIT.someFailed;
}

function scoresText(summary: Summary): string {
  const { failures, mean, worst } = competitionText(summary);
  return rowsText([
    [SCORE_HEADINGS.failures, styled('bold', failures)],
    [SCORE_HEADINGS.mean, mean],
    [SCORE_HEADINGS.worst, worst],
  ]);
}

function standingText(entry: FinishedEntry, overview: Overview): (string | false)[] {
  const rows = words.boardExcerpt(overview, TOP_ROWS).map(({ rank, name, summary, isYou }): [string, string] => {
    const { failures, mean } = competitionText(summary);
    return [
      `${String(rank).padStart(3)}  ${name}`,
      `${failures.padStart(6)}  ${mean.padStart(8)}${isYou ? '  (you)' : ''}`,
    ];
  });
  return [paragraph(words.standingText(entry, overview)), rows.length > 0 && rowsText(rows)];
}
