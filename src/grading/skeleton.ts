import { readResource } from '../paths';
import { blankComments } from '../solver/comments';
import type { Language, SolverSource } from '../solver/source';

const skeletons = new Map<Language, string>();

/** Whether a solver is the starter kit's skeleton, with nothing changed but comments and spacing. */
export function isSkeleton({ language, entry, files }: Omit<SolverSource, 'folder'>): boolean {
  const skeleton =
    skeletons.get(language) ??
    bareCode(language === 'c' ? readResource('kit', 'skeleton.c') : readResource('script', 'skeleton.ts'));
  skeletons.set(language, skeleton);
  return bareCode(files[entry]) === skeleton;
}

function bareCode(text: string): string {
  return blankComments(text).replace(/\s+/g, '');
}
