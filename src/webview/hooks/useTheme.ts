import { useLayoutEffect, useState } from 'preact/hooks';
import type { Theme } from '../../picture/colors';

function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const [text, muted, surround, fog] = ['--ink', '--muted', '--off-map', '--fog'].map((name) =>
    style.getPropertyValue(name),
  );
  return { text, muted, surround, fog };
}

/** Lengths in the panel's code are for an editor font of this size. */
const USUAL_FONT_SIZE = 14;

function readFontScale(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize) / USUAL_FONT_SIZE;
}

/** The theme's colours for a canvas, which style sheets do not reach. */
export function useTheme(): Theme {
  return useEditorStyle(readTheme);
}

/** How much larger than usual the editor's font is, for the layouts that are computed in pixels. */
export function useFontScale(): number {
  return useEditorStyle(readFontScale);
}

/** VS Code writes its theme and fonts on the root and the body. */
function useEditorStyle<T>(read: () => T): T {
  const [value, setValue] = useState(read);
  useLayoutEffect(() => {
    const observer = new MutationObserver(() => setValue(read()));
    observer.observe(document.documentElement, { attributeFilter: ['style'] });
    observer.observe(document.body, { attributeFilter: ['class'] });
    return () => observer.disconnect();
  }, [read]);
  return value;
}
