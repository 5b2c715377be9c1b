import type { VNode } from 'preact';
import type { Summary } from '../../evaluation/report';
import { formatCount } from '../../numberText';
import { formatCalls, formatMean, formatShare } from '../format';
import { type Figure, Figures } from '../parts/Figures';
import { ShareBar } from '../parts/ShareBar';

export function Score({ summary, profile }: { summary: Summary; profile: string }): VNode {
  return (
    <section class="section" aria-label="Score" aria-live="polite">
      {profile === 'competition' ? <CompetitionScore {...summary} /> : <CourseScore {...summary} />}
    </section>
  );
}

function CourseScore(summary: Summary): VNode {
  const { mean, median, worst } = summary;
  return (
    <>
      <Figures
        headline={{
          label: 'Mean score · lower is better',
          value: mean === null ? 'None' : formatMean(mean),
          title: 'The course’s score.',
        }}
        others={[
          foundFigure(summary),
          { label: 'Median', value: formatMean(median), title: 'Half of the seeds score this or less.' },
          { label: 'Worst', value: formatCalls(worst), title: 'The highest score of any seed.' },
        ]}
      />
      <Penalty {...summary} />
    </>
  );
}

function foundFigure({ found, seeds }: Summary): Figure {
  return {
    label: 'Found',
    value: `${formatCount(found)} of ${formatCount(seeds)}`,
    title: 'Seeds on which the solver returned the peak.',
  };
}

function Penalty({ mean, penalty, seeds, found, meanFound }: Summary): VNode | null {
  if (mean === null || penalty === null) return null;
  // Rounding leaves the two equal, or the penalty zero, where the other part is tiny.
  const spent = (found * (meanFound ?? 0)) / seeds;
  return (
    <>
      <ShareBar solid={spent} hatched={penalty} whole={spent + penalty} />
      <p class="score-note">
        {found === seeds ? (
          <>
            <strong class="toned good">No failure penalty.</strong> Each seed scores its number of calls.
          </>
        ) : (
          <>
            <strong class="toned bad">{formatShare(penalty, spent + penalty)} of the mean is failure penalty.</strong> A
            failed seed scores width × height.
            {found > 0 && ` The others score ${formatMean(meanFound)} on average.`}
          </>
        )}
      </p>
    </>
  );
}

function CompetitionScore(summary: Summary): VNode {
  const { seeds, found, mean, meanFound, worstFound } = summary;
  return (
    <>
      <Figures
        headline={{ label: 'Mean of successful runs · lower is better', value: formatMean(meanFound) }}
        others={[
          { label: 'Worst success', value: formatMean(worstFound) },
          { label: 'Failures', value: formatShare(seeds - found, seeds) },
        ]}
      />
      <ShareBar solid={found} hatched={seeds - found} whole={seeds} />
      <p class="score-note">
        <strong>{foundFigure(summary).value} found.</strong> The competition counts failures separately.
        {mean !== null &&
          found < seeds &&
          ` With the course’s failure penalty the mean is ${formatMean(mean)}. The comparisons below use that mean.`}
      </p>
    </>
  );
}
