// The entry of dist/server.js, which the command line loads only for `serve` and `worker`.
export { serve } from './serve';
export { work } from './gradeFromQueue';
