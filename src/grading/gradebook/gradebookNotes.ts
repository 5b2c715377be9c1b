import { counted } from '../../numberText';
import { MAX_POINTS } from '../automaticMarks/scheme';
import type { GradebookReport } from './fillGradebook';

/** What a lecturer must know before uploading the gradebook, as sentences. */
export function gradebookNotes(report: GradebookReport): string[] {
  const { platform, column, otherMaximum, filled } = report;
  const whose = platform ? `${platform[0].toUpperCase()}${platform.slice(1)}’s gradebook` : 'the gradebook';
  const list = (lead: string, names: string[]): string | false => names.length > 0 && `${lead}: ${names.join(', ')}.`;
  return [
    `Filled in ${counted(filled, 'mark')} in the column "${column}" of ${whose}.`,
    otherMaximum !== undefined &&
      `That column is out of ${otherMaximum}, but these marks are out of ${MAX_POINTS}. They were not scaled.`,
    list('Not filled in, because points are still open', report.undecided),
    list(
      report.unmatched.length > 0 ? 'Handed in nothing that could be matched' : 'Handed in nothing',
      report.noSubmission,
    ),
    list('Could not be matched to a row of the gradebook', report.unmatched),
    list('Matched by name alone', report.matchedByName),
    list('The gradebook had another mark, which was replaced', report.replaced),
  ].filter((note) => note !== false);
}
