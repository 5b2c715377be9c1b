import { JOIN_PATH } from '../../competition/link';
import { competitionScores } from '../../grading/ranking';
import { readResource } from '../../paths';
import { boardPage, liveBoard } from '../pages/board';
import { joinPage } from '../pages/layout';
import type { Snapshot } from '../snapshot';
import { CachedBody, HTML } from './cachedBody';
import type { Route } from './route';
import { setCookie, tokenOf } from './session';

const STYLES = ['grading/page.css', 'grading/leaderboard.css', 'site/site.css', 'site/board.css', 'site/entries.css'];

function asset(url: string, type: string, ...files: string[]): Route {
  let body: CachedBody | undefined;
  const read = (): CachedBody => new CachedBody(type, files.map((file) => readResource(file)).join('\n'));
  return { method: 'GET', url, handle: (context) => (body ??= read()).send(context) };
}

function boardBody(snapshot: Snapshot): CachedBody {
  return new CachedBody(HTML, snapshot.memo(liveBoard).text);
}

function leaderboardBody({ board }: Snapshot): CachedBody {
  const entries = board.map(({ rank, name, summary }) => ({ rank, name, ...competitionScores(summary) }));
  return new CachedBody('application/json; charset=utf-8', JSON.stringify({ entries }));
}

export const PUBLIC_ROUTES: Route[] = [
  { method: 'GET', url: '/', handle: boardPage },
  { method: 'GET', url: '/board', handle: (context) => context.snapshot.memo(boardBody).send(context) },
  { method: 'GET', url: '/api/leaderboard', handle: (context) => context.snapshot.memo(leaderboardBody).send(context) },
  { method: 'GET', url: JOIN_PATH, handle: joinPage },
  { method: 'POST', url: '/api/sign-out', handle: (context) => setCookie(context) },
  asset('/site.css', 'text/css; charset=utf-8', ...STYLES),
  asset('/site.js', 'text/javascript; charset=utf-8', 'site/live.js', 'site/forms.js'),
  asset('/icon.svg', 'image/svg+xml', 'site/icon.svg'),
];

export const SESSION_ROUTES: Route[] = [
  {
    method: 'POST',
    url: '/api/sign-in',
    handle(context) {
      setCookie(context, tokenOf(context.request, context.snapshot));
      return { home: context.visitor.role === 'student' ? '/me' : '/lecturer' };
    },
  },
];
