import type { VNode } from 'preact';
import type { LandscapePreview } from '../../evaluation/report';
import { THUMBNAIL_LEGEND } from '../../picture/legend';
import type { DesignPage, PanelStatus } from '../../protocol/messages';
import { counted, formatCount } from '../../numberText';
import { formatShare } from '../format';
import { useTheme } from '../hooks/useTheme';
import { Notice } from '../parts/Notice';
import { PageHeader } from '../parts/PageHeader';
import { ParTable } from '../parts/ParTable';
import { Section } from '../parts/Section';
import { Legend } from '../replay/Legend';
import { Preview } from './Preview';

export function DesignView({ page, status }: { page: DesignPage; status: PanelStatus }): VNode {
  const { title, profile, previews, par, problems } = page;
  const theme = useTheme();
  const terrain = profile === 'custom' ? 'A terrain recipe of your own' : `The ${profile} profile`;
  const outdated = problems.length > 0 && previews.length > 0;
  const note = outdated ? 'From the last text without errors' : 'Sizes are rows × columns';
  return (
    <>
      <PageHeader
        title={title}
        detail={`${terrain}. This page follows the file as you edit it.`}
        status={{ ...status, outdated: undefined }}
      />
      <div class="page-body design">
        {problems.length > 0 && (
          <ul class="design-problems" aria-label="Problems in the file">
            {problems.map(({ line, message }, index) => (
              <li key={index}>
                <Notice severity="error">
                  <strong>Line {line}:</strong> {message}
                </Notice>
              </li>
            ))}
          </ul>
        )}
        {previews.length > 0 && (
          <>
            <Section title="Landscapes" aside={<span class="footnote">{note}</span>}>
              <ul class={outdated ? 'previews outdated' : 'previews'}>
                {previews.map((preview) => (
                  <Preview key={preview.seed} preview={preview} />
                ))}
              </ul>
              <Legend entries={THUMBNAIL_LEGEND} theme={theme} />
            </Section>
            <Difficulty previews={previews} />
            <Section title="Par scores" aside={<span class="footnote">Lower is better</span>}>
              {par ? <ParTable par={par} /> : <p class="muted">They appear here when the par solvers have run.</p>}
            </Section>
          </>
        )}
        {previews.length === 0 && problems.length > 0 && (
          <p class="muted">The landscapes show when the errors are fixed.</p>
        )}
      </div>
    </>
  );
}

function Difficulty({ previews }: { previews: LandscapePreview[] }): VNode {
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  const localPeaks = mean(previews.map((preview) => preview.localPeaks));
  const flatShare = mean(previews.map((preview) => preview.flatShare));
  return (
    <Section title="Difficulty" aside={<span class="footnote">Mean of {counted(previews.length, 'landscape')}</span>}>
      <dl class="difficulty">
        <div>
          <dt>Local peaks</dt>
          <dd>{localPeaks < 100 ? Number(localPeaks.toFixed(1)) : formatCount(Math.round(localPeaks))}</dd>
          <dd class="footnote">Cells whose view shows nothing higher. A hill climber stops there.</dd>
        </div>
        <div>
          <dt>Flat share</dt>
          <dd>{formatShare(flatShare, 1)}</dd>
          <dd class="footnote">Cells as high as a neighbour, where there is no slope to follow.</dd>
        </div>
      </dl>
    </Section>
  );
}
