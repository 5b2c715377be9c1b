import { BUILD_COMMAND, starterKit } from '../kit/starterKit';
import { writeFiles } from '../kit/write';
import { type Command, EXIT } from './command';
import { ASSIGNMENT_OPTIONS, assignmentOf } from './options';
import { paragraph, print } from './terminal';

export const kitCommand: Command = {
  summary: 'Write the starter kit: a header, a skeleton and a harness for gcc.',
  operand: 'FOLDER',
  options: ASSIGNMENT_OPTIONS,
  async run(args) {
    const { files, note } = starterKit((await assignmentOf(args, args.operand)).assignment);
    const { written, kept } = await writeFiles(args.operand, files);
    const lines = [
      written.length > 0 && `Wrote ${written.join(', ')} in ${args.operand}`,
      kept.length > 0 && `Kept your own ${kept.join(', ')}. Give an empty folder to get the kit's.`,
      note ? paragraph(note) : `Build it there with: ${BUILD_COMMAND}`,
    ];
    await print(lines.filter(Boolean).join('\n'));
    return EXIT.success;
  },
};
