import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { FIGURE_WIDTH } from '../../picture/figure';
import { clamp } from '../../picture/geometry';
import { PICTURE_WIDTHS } from '../../picture/pictureWidth';
import { send, useSavedState } from '../host';
import { IconButton } from '../parts/controls';
import { CanvasPen } from '../canvas/canvasPen';
import type { MapControls } from '../canvas/mapControls';

/** Hands the editor a PNG of what the map shows, `width` pixels wide. */
export async function savePicture(layOut: MapControls['figure'], width: number): Promise<void> {
  const canvas = document.createElement('canvas');
  const ruler = new CanvasPen(canvas, { width: 1, height: 1 });
  const figure = layOut((text, size) => ruler.measure(text, size));
  const density = clamp(Math.round(width), PICTURE_WIDTHS.least, PICTURE_WIDTHS.most) / FIGURE_WIDTH;
  figure.draw(new CanvasPen(canvas, { width: FIGURE_WIDTH, height: figure.height }, density), density);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (png) send({ type: 'savePicture', png: new Uint8Array(await png.arrayBuffer()) });
}

/** A button that opens a small form, which asks for the picture's width. */
export function SavePicture({ onSave }: { onSave(width: number): void }): VNode {
  const [asking, setAsking] = useState(false);
  const [width, setWidth] = useSavedState('replay.pictureWidth', 1600);
  const root = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => root.current!.querySelector('input')?.select(), [asking]);
  const close = (): void => {
    root.current!.querySelector('button')!.focus();
    setAsking(false);
  };
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const chosen = Number(new FormData(event.target as HTMLFormElement).get('width'));
    setWidth(chosen);
    close();
    onSave(chosen);
  };
  const closeOnEscape = (event: KeyboardEvent): void => {
    if (!asking || event.key !== 'Escape') return;
    event.stopPropagation();
    close();
  };
  return (
    <div ref={root} class="save-picture" onKeyDown={closeOnEscape}>
      <IconButton icon="picture" label="Export as PNG" onClick={() => setAsking(!asking)} />
      {asking && (
        <form aria-label="Export as PNG" onSubmit={submit}>
          <label>
            Width in pixels
            <input
              name="width"
              type="number"
              required
              min={PICTURE_WIDTHS.least}
              max={PICTURE_WIDTHS.most}
              defaultValue={width}
            />
          </label>
          <button class="button primary">Save PNG</button>
        </form>
      )}
    </div>
  );
}
