import type { VNode } from 'preact';
import type { PanelStatus } from '../../protocol/messages';
import type { Hunt, FailureGroup } from '../../analysis/results';
import { counted, formatCount } from '../../numberText';
import { baseName, describeSettings, formatMean, formatShare } from '../format';
import { openReplay, send } from '../host';
import { Button } from '../parts/controls';
import { EvaluateButton } from '../parts/EvaluateButton';
import { Figures } from '../parts/Figures';
import { FindingCard } from '../parts/FindingCard';
import { Notice } from '../parts/Notice';
import { PageHeader } from '../parts/PageHeader';
import { PinButton } from '../parts/PinButton';
import { Section } from '../parts/Section';
import { SeedLinks } from '../parts/SeedLinks';
import { ShareBar } from '../parts/ShareBar';
import { FailureMap } from './FailureMap';

export function FailureHuntView({ solver, hunt, status }: { solver: string; hunt: Hunt; status: PanelStatus }): VNode {
  const { summary, groups, skipReason } = hunt;
  const ran = summary.seeds - summary.skipped;
  const failed = ran - summary.found;
  return (
    <>
      <PageHeader title={`Hunt: ${baseName(solver)}`} detail={describeSettings(hunt.settings)} status={status}>
        <Button icon="search" title="Hunt again" onClick={() => send({ type: 'hunt' })}>
          Hunt again
        </Button>
        <EvaluateButton />
      </PageHeader>
      <div class="page-body halves">
        <div class="half">
          <section class="section" aria-label="Score">
            <Figures
              headline={{ label: 'Failed seeds', value: formatCount(failed) }}
              others={[
                { label: 'Seeds run', value: formatCount(ran) },
                { label: 'Mean', value: formatMean(summary.mean) },
                { label: 'Worst success', value: formatMean(summary.worstFound) },
              ]}
            />
            <ShareBar solid={summary.found} hatched={failed} whole={summary.seeds} />
            <p class="score-note">
              {failed > 0 ? (
                <>
                  <strong class="toned bad">{formatShare(failed, ran)} failed.</strong> Pin a seed, and every evaluation
                  runs it too.
                </>
              ) : (
                <>
                  <strong class="toned good">No failures.</strong> The solver found the peak on every seed that ran.
                </>
              )}
            </p>
          </section>
          {failed === 0 && (
            <p class="muted">
              For harder landscapes, press F1 and choose <strong>Mountain: Evaluate on All Terrains</strong>.
            </p>
          )}
          {skipReason && <Notice severity="warning">{skipReason}</Notice>}
          {groups.length > 0 && (
            <Section title="Causes" aside={<span class="footnote">Each with its shortest example</span>}>
              {groups.map((group, index) => (
                <Cause key={index} group={group} pinnedSeeds={status.pinnedSeeds} />
              ))}
            </Section>
          )}
        </div>
        <div class="half">{failed > 0 && <FailureMap spots={hunt.blindSpots} />}</div>
      </div>
    </>
  );
}

function Cause({ group, pinnedSeeds }: { group: FailureGroup; pinnedSeeds: number[] }): VNode {
  const { finding, count, someSeeds } = group;
  const shortest = finding.example?.seed ?? someSeeds[0];
  return (
    <FindingCard
      finding={finding}
      tally={counted(count, 'seed')}
      onShow={({ seed, call }) => openReplay(seed, call)}
      actions={<PinButton seed={shortest} pinnedSeeds={pinnedSeeds} withText />}
    >
      {someSeeds.length > 1 && <SeedLinks label="Shortest" seeds={someSeeds} onOpen={openReplay} />}
    </FindingCard>
  );
}
