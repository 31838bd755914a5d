import { endpoints } from '@docgrade/contract';
import { getClassInsight, getExerciseInsight, getSimilarity } from '@docgrade/course';
import { type Route, route } from '../http/route.ts';

export const insightRoutes: Route[] = [
  route(endpoints.getClassInsight, ({ store, seat, query }) => getClassInsight(store, seat, query)),
  route(endpoints.getExerciseInsight, ({ store, seat, params, query }) =>
    getExerciseInsight(store, seat, params.slug, query.section),
  ),
  route(endpoints.getSimilarity, ({ store, seat, params }) => getSimilarity(store, seat, params.slug)),
];
