import { render } from 'preact';
import { App } from './App';
import { warmUpReplay } from './replay/warmUp';

render(<App />, document.getElementById('app')!);
requestIdleCallback(warmUpReplay);
