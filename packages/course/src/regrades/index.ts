export { applyRegrade, discardRegrade } from './decide.ts';
export { giveWay } from './give-way.ts';
export { findReusable, type RegradeWork, recordRegradeWork, takeRegradeWork } from './items.ts';
export { getRegrade, listRegrades } from './regrade-views.ts';
export { getReread, listOutdatedExercises, startReread } from './reread.ts';
export { runReread } from './run-reread.ts';
export { startRegrade } from './start.ts';
