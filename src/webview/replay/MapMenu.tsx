import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { FIGURE_WIDTH } from '../../picture/figure';
import { clamp } from '../../picture/geometry';
import { PICTURE_WIDTHS } from '../../picture/pictureWidth';
import { send, useSavedState } from '../host';
import { IconButton } from '../parts/controls';
import { CanvasPen } from '../canvas/canvasPen';
import type { MapControls } from '../canvas/mapControls';
import { KEY_HELP } from './useKeys';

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

interface MapMenuProps {
  onExport(width: number): void;
  children: ComponentChildren;
}

/** A button that opens what is needed less often: some options, the export as a picture, and the list of keys. */
export function MapMenu({ onExport, children }: MapMenuProps): VNode {
  const [isOpen, setOpen] = useState(false);
  const [width, setWidth] = useSavedState('replay.pictureWidth', 1600);
  const root = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const closeIfOutside = ({ target }: Event): void => void (root.current!.contains(target as Node) || setOpen(false));
    const listening = new AbortController();
    for (const type of ['pointerdown', 'focusin']) addEventListener(type, closeIfOutside, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  const close = (): void => {
    root.current!.querySelector('button')!.focus();
    setOpen(false);
  };
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const chosen = Number(new FormData(event.target as HTMLFormElement).get('width'));
    setWidth(chosen);
    close();
    onExport(chosen);
  };
  const closeOnEscape = (event: KeyboardEvent): void => {
    if (!isOpen || event.key !== 'Escape') return;
    event.stopPropagation();
    close();
  };
  return (
    <div ref={root} class="map-menu" onKeyDown={closeOnEscape}>
      <IconButton icon="more" label="More options" expanded={isOpen} onClick={() => setOpen(!isOpen)} />
      {isOpen && (
        <div class="map-menu-body">
          {children}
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
            <button class="button secondary">Save PNG</button>
          </form>
          <ul class="key-help" aria-label="Keys">
            {KEY_HELP.map(([keys, action]) => (
              <li key={keys}>
                <kbd>{keys}</kbd> {action}
              </li>
            ))}
          </ul>
        </div>
      )}
    </div>
  );
}
