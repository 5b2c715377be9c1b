import { useLayoutEffect, useState } from 'preact/hooks';
import type { Theme } from '../../picture/colors';

function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const [text, muted, surround, fog] = ['--ink', '--muted', '--off-map', '--fog'].map((name) =>
    style.getPropertyValue(name),
  );
  return { text, muted, surround, fog };
}

/** The theme's colours for a canvas, which style sheets do not reach. */
export function useTheme(): Theme {
  const [theme, setTheme] = useState(readTheme);
  useLayoutEffect(() => {
    const observer = new MutationObserver(() => setTheme(readTheme()));
    observer.observe(document.documentElement, { attributeFilter: ['style'] });
    observer.observe(document.body, { attributeFilter: ['class'] });
    return () => observer.disconnect();
  }, []);
  return theme;
}
