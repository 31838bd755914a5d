import { endpoints } from '@docgrade/contract';
import { admins, everybody, plainRow, row } from '../table.ts';

const rest = (path: string) => () => ({ params: { '*': path } });

export const systemRows = [
  row(endpoints.getSystemStatus, admins(200)),
  plainRow('GET', '/healthz', everybody(200)),
  plainRow('GET', '/metrics', admins(200)),
  plainRow('GET', '/readyz', everybody(200)),
  plainRow('GET', '/api/v1/openapi.json', everybody(200)),
  ...['', '/json', '/yaml', '/static/index.html', '/static/swagger-initializer.js'].map((path) =>
    plainRow('GET', `/api/docs${path}`, everybody(200)),
  ),
  plainRow('GET', '/api/docs/static/*', everybody(200), rest('swagger-ui.css')),
  // The dashboard's own tests build it and load its files. These rows hold whether or not it is built.
  plainRow('GET', '/assets/*', everybody(404), rest('absent.js')),
  plainRow('GET', '/*', everybody(404), rest('api/v1/absent')),
];
