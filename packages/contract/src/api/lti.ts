import { ltiCourseEndpoints } from './lti-course.ts';
import { ltiLaunchEndpoints } from './lti-launches.ts';
import { ltiPlatformEndpoints } from './lti-platforms.ts';

export * from './lti-course.ts';
export * from './lti-launches.ts';
export * from './lti-platforms.ts';

export const ltiEndpoints = { ...ltiPlatformEndpoints, ...ltiLaunchEndpoints, ...ltiCourseEndpoints };
