import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { describeCell } from '../../diagnosis/wording/runs';
import type { LandscapePreview } from '../../evaluation/report';
import { drawThumbnail } from '../../picture/drawMap';
import { counted, formatCount } from '../../numberText';
import { formatShare } from '../format';
import { CanvasPen } from '../canvas/canvasPen';
import { useSize } from '../hooks/useSize';

export function Preview({ preview: { seed, map, localPeaks, flatShare } }: { preview: LandscapePreview }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  useLayoutEffect(() => {
    if (size) drawThumbnail(new CanvasPen(canvas.current!, size), map, { left: 0, top: 0, ...size }, devicePixelRatio);
  }, [map, size]);
  const extent = `${counted(map.height, 'row')} by ${counted(map.width, 'column')}`;
  return (
    <li>
      <canvas
        ref={canvas}
        role="img"
        aria-label={`Landscape of seed ${seed}: ${extent}; peak at ${describeCell(map.peak)}`}
      />
      <p>
        <strong>Seed {seed}</strong>{' '}
        <span class="footnote" title={extent}>
          {formatCount(map.height)} × {formatCount(map.width)}
        </span>
      </p>
      <p class="footnote">
        {counted(localPeaks, 'local peak')}, {formatShare(flatShare, 1)} flat
      </p>
    </li>
  );
}
