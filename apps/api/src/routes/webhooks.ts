import { endpoints } from '@docgrade/contract';
import {
  createWebhook,
  deleteWebhook,
  getWebhook,
  type Integrations,
  listDeliveries,
  listWebhooks,
  replayDelivery,
  replayUndelivered,
  resetSecrets,
  rotateWebhookSecret,
  sendTestEvent,
  updateWebhook,
} from '@docgrade/course';
import { type Route, route } from '../http/route.ts';

export function webhookRoutes(integrations: Integrations): Route[] {
  return [
    route(endpoints.listWebhooks, ({ store, seat }) => listWebhooks(store, seat)),
    route(endpoints.createWebhook, ({ seat, body }) => createWebhook(integrations, seat, body)),
    route(endpoints.getWebhook, ({ store, seat, params }) => getWebhook(store, seat, params.webhookId)),
    route(endpoints.updateWebhook, ({ seat, params, body }) =>
      updateWebhook(integrations, seat, params.webhookId, body),
    ),
    route(endpoints.deleteWebhook, ({ store, seat, params }) => deleteWebhook(store, seat, params.webhookId)),
    route(endpoints.rotateWebhookSecret, ({ seat, params, query }) =>
      rotateWebhookSecret(integrations, seat, params.webhookId, query.overlapHours),
    ),
    route(endpoints.testWebhook, ({ store, seat, params }) => sendTestEvent(store, seat, params.webhookId)),
    route(endpoints.listWebhookDeliveries, ({ store, seat, params, query }) =>
      listDeliveries(store, seat, params.webhookId, query),
    ),
    route(endpoints.replayWebhookDelivery, ({ store, seat, params }) =>
      replayDelivery(store, seat, params.webhookId, params.deliveryId),
    ),
    route(endpoints.replayWebhook, ({ store, seat, params }) =>
      replayUndelivered(store, seat, params.webhookId),
    ),
    route(endpoints.resetSecrets, ({ actor }) => resetSecrets(integrations, actor)),
  ];
}
