/** How a download can be laid out. The keys are what --layout takes. */
export const LAYOUT_NAMES = {
  canvas: 'a Canvas download',
  moodle: 'a Moodle download',
  blackboard: 'a Blackboard download',
  brightspace: 'a Brightspace download',
  gradescope: 'a Gradescope export',
  teams: 'a Microsoft Teams download',
  github: 'clones from GitHub Classroom',
  site: 'entries from the competition site',
  groups: 'a folder for each lab or group',
  plain: 'a file, folder or archive for each student',
} as const;

export type Layout = keyof typeof LAYOUT_NAMES;
export const LAYOUTS = Object.keys(LAYOUT_NAMES) as Layout[];
