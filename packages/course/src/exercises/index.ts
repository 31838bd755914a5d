export { listEarlierVersions } from './earlier-versions.ts';
export { getVersion, type Version } from './versions.ts';
