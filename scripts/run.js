// The entry of the npm scripts. It and all of bootstrap/ run before any package is installed.
import '../bin/node-version.js';

import('./bootstrap/tasks.js')
  .then(({ runTask }) => runTask(process.argv.slice(2)))
  .catch((error) => {
    console.error(error.message);
    process.exit(1);
  });
