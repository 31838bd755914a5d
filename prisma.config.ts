import { defineConfig } from 'prisma/config';

export default defineConfig({
  schema: 'prisma/schema',
  // Not DATABASE_URL: Prisma's commands must never reach the database of a real installation.
  datasource: { url: process.env.DOCGRADE_SCRATCH_DATABASE_URL },
});
