// Run `npx tsx scripts/schema.ts` after changing src/assignment/file/. A test fails while the schema is out of date.
import fs from 'node:fs';
import { jsonSchema } from '../src/assignment/file/schema';
import { packageFile } from '../src/paths';

fs.writeFileSync(packageFile('resources', 'mountain.schema.json'), `${JSON.stringify(jsonSchema(), null, 2)}\n`);
