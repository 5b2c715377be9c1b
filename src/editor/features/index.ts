import { submitting } from '../competition/submitting';
import { panelSync } from '../panel/sync';
import { panelRestore } from '../panel/restore';
import type { Feature } from '../services';
import { testingView } from '../testing/testingView';
import { assignmentProblems } from './assignmentProblems';
import { callJump } from './callJump';
import { replayLineHighlight } from './replayLineHighlight';
import { classTable } from './classTable';
import { comparing } from './comparing';
import { debugging } from './debugging';
import { designing } from './designing';
import { evaluateOnSave } from './evaluateOnSave';
import { evaluating } from './evaluating';
import { findingActions } from './findingActions';
import { gettingStarted } from './gettingStarted';
import { grading } from './grading';
import { hover } from './hover';
import { lenses } from './lenses';
import { liveErrors } from './liveErrors';
import { crossCheckAndKit } from './crossCheckAndKit';
import { contextKeys } from './contextKeys';
import { pictures } from './pictures';
import { pinning } from './pinning';
import { problems } from './problems';
import { renaming } from './renaming';
import { replaying } from './replaying';
import { selfGrading } from './selfGrading';
import { statusBar } from './statusBar';
import { analysisCommands } from './analysisCommands';

export const FEATURES: readonly Feature[] = [
  panelSync,
  panelRestore,
  gettingStarted,
  contextKeys,
  liveErrors,
  hover,
  renaming,
  evaluating,
  evaluateOnSave,
  statusBar,
  lenses,
  problems,
  findingActions,
  testingView,
  replaying,
  replayLineHighlight,
  callJump,
  pictures,
  comparing,
  pinning,
  analysisCommands,
  crossCheckAndKit,
  debugging,
  assignmentProblems,
  designing,
  selfGrading,
  submitting,
  grading,
  classTable,
];
